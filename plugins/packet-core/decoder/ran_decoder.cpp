#include "ran_decoder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/packet.hpp"
#include "ims/directory.hpp"
#include "link_reader.hpp"
#include "nas/link.hpp"
#include "protected_nas.hpp"

namespace fakeims::packet_core {

bool RanDecoder::take(const Payload& payload) {
  const auto packet = sctp_.take(payload, tap_.now());
  const bool usual =
      packet.flow.local.port == interface_.port || packet.flow.remote.port == interface_.port;
  if (usual && packet.loss) note_loss(named("a part of {} is not in the capture"));
  bool taken = usual;
  for (const auto& [protocol, bytes] : packet.messages) {
    if (protocol != interface_.payload_protocol && (protocol != 0 || !usual)) continue;
    taken = true;
    if (const auto message = interface_.read(bytes)) take_message(packet.flow, *message);
  }
  return taken;
}

void RanDecoder::take_message(const Flow& flow, const CarriedNas& message) {
  if (message.damaged) {
    tap_.passed_over(named("{} messages that cannot be read"));
    return note_loss(named("an {} message cannot be read"));
  }
  const auto context = context_of(flow, message);
  if (!message.tmsi.empty()) recognise(*context, "tmsi " + message.tmsi);
  for (const auto& pdu : message.pdus) take_nas(*context, pdu, message);
}

RanDecoder::ContextPtr RanDecoder::context_of(const Flow& flow, const CarriedNas& message) {
  const auto now = tap_.now();
  const auto uplink = message.uplink ? flow : flow.reversed();
  const auto node_id = std::to_string(message.node_ue_id.value_or(0));
  const auto at_node = fmt::format("node {} {}", uplink.remote.text(), node_id);
  const auto at_core =
      fmt::format("core {} {}", uplink.local.text(), message.core_ue_id.value_or(0));
  const auto fitting = [&](const ContextPtr* known) {
    const bool fits = known != nullptr && !message.initial &&
                      (!(*known)->core_ue_id || (*known)->core_ue_id == message.core_ue_id);
    return fits ? *known : nullptr;
  };
  auto context = fitting(contexts_.find(at_node, now));
  // The answer may take another path; and after a handover, only the core's id is the same.
  if (!context) context = fitting(unanswered_.find(node_id, now));
  if (!context) context = fitting(contexts_.find(at_core, now));
  if (!context) context = std::make_shared<Context>(Context{new_ue()});
  contexts_.store(at_node, context, now);
  if (message.initial) {
    unanswered_.store(node_id, context, now);
  } else {
    context->core_ue_id = message.core_ue_id;
    contexts_.store(at_core, context, now);
  }
  return context;
}

RanDecoder::UePtr RanDecoder::new_ue() {
  Address address;
  std::ranges::copy(packet::big_endian(++ues_, 4), address.bytes.begin());
  address.bytes[0] = interface_.stand_in_network;
  return std::make_shared<Ue>(
      Ue{{Carrier::udp, {{}, interface_.port}, {address, interface_.port}}});
}

void RanDecoder::take_nas(Context& context, std::string_view bytes, const CarriedNas& carrier) {
  using enum Ue::Ciphering;
  const bool uplink = carrier.uplink;
  const auto nas = ProtectedNas::of(bytes);
  const auto decoded = interface_.decode(nas.body, uplink);
  if (!nas.ciphered || context.ue->ciphering != on)
    learn_names(context, interface_.names_in(nas.body, decoded.pdu, uplink), uplink);
  auto& ue = *context.ue;
  if (const auto ciphers = nas.ciphered || uplink ? std::nullopt : interface_.ciphers(nas.body)) {
    ue.ciphering = *ciphers ? on : null;
  } else if (nas.ciphered && ue.ciphering != null && !nas.looks_plain()) {
    ue.ciphering = on;
  } else if (ue.ciphering == unknown && decoded.error.empty() &&
             (nas.ciphered || interface_.follows_security(decoded.pdu))) {
    ue.ciphering = seems_null;
  }
  if (ue.ciphering == on) return pass_over_ciphered(ue);

  // Bytes that may be ciphered are nobody's mistake.
  const bool blames = uplink && (!nas.ciphered || ue.ciphering != unknown);
  if (decoded.pdu.name.empty() || (!decoded.error.empty() && !blames)) {
    tap_.passed_over(named("NAS messages in {} of kinds that are not judged"));
  } else {
    if (ue.held.size() == kMaxHeld) ue.held.erase(ue.held.begin());
    ue.held.push_back({nas::with_rrc_cause(interface_.on_link(nas.body, uplink), carrier.rrc_cause),
                       uplink ? Side::ue : Side::network, tap_.frame()});
  }
  if (ue.ciphering == unknown) return;
  for (const auto& captured : std::exchange(ue.held, {})) report(context.ue, captured);
}

void RanDecoder::learn_names(Context& context, const RanInterface::Names& names, bool uplink) {
  if (uplink) {
    if (!names.tmsi.empty()) recognise(context, "tmsi " + names.tmsi);
    if (names.imsi.empty()) return;
    recognise(context, "imsi " + names.imsi);
    context.ue->imsi = names.imsi;
    return;
  }
  if (!names.tmsi.empty()) names_.store("tmsi " + names.tmsi, context.ue, tap_.now());
  // Where the capture lacks the attach, a bearer's filter may still tell whose it is.
  if (const auto& address = names.address; address && !context.ue->reported) {
    context.ue->flow = {
        Carrier::udp, {{address->v6}, interface_.port}, {*address, interface_.port}};
  }
}

void RanDecoder::recognise(Context& context, const std::string& name) {
  const auto* known = names_.find(name, tap_.now());
  if (known == nullptr) {
    names_.store(name, context.ue, tap_.now());
  } else if (*known != context.ue && !context.ue->reported) {
    (*known)->held = std::move(context.ue->held);
    context.ue = *known;
  }
}

void RanDecoder::report(const UePtr& ue, const Captured& captured) {
  if (captured.sender == Side::ue) ue->transaction = named("{} ") + std::to_string(++transactions_);
  const auto message = message_in(captured.datagram, ue->flow, captured.sender, ue->transaction);
  message->frame = captured.frame;
  if (const auto card = tap_.config().derived<ims::Directory>().by_name(ue->imsi))
    message->subscriber = card->id;
  ue->reported = true;
  std::erase(active_, ue);
  active_.push_back(ue);
  if (active_.size() > kMaxActive) active_.pop_front();
  tap_.found(message, captured.sender);
}

void RanDecoder::pass_over_ciphered(Ue& ue) {
  const auto what = concat({named("NAS messages in {} of a UE whose NAS is ciphered, where "),
                            interface_.null_cipher, " is needed"});
  for (auto count = std::exchange(ue.held, {}).size() + 1; count > 0; --count)
    tap_.passed_over(what);
  if (std::exchange(ue.reported, false)) tap_.missed(ue.flow, "its NAS is ciphered from here on");
}

void RanDecoder::note_loss(const std::string& why) {
  for (const auto& ue : std::exchange(active_, {})) tap_.missed(ue->flow, why);
}

std::string RanDecoder::named(std::string_view text) const {
  return fmt::format(fmt::runtime(text), interface_.name);
}

}  // namespace fakeims::packet_core
