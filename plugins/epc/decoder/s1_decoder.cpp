#include "s1_decoder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/packet.hpp"
#include "ims/directory.hpp"
#include "nas/link.hpp"
#include "nas/values.hpp"
#include "protected_nas.hpp"
#include "support/nas_message.hpp"

namespace fakeims::epc {
namespace {

using packet::number_at;

/// TS 24.301 9.8, with the protocol discriminator.
constexpr std::uint32_t kGutiReallocationCommand = 0x0750;
constexpr std::uint32_t kIdentityResponse = 0x0756;
constexpr std::uint32_t kSecurityModeCommand = 0x075d;
/// The first byte of the addresses that stand for UEs. It is reserved (RFC 1112 4).
constexpr std::uint8_t kStandInNetwork = 240;

/// The element that follows the message type.
std::string_view first_element(std::string_view body) {
  return body.size() < 3 ? std::string_view{} : body.substr(3, number_at(body, 2, 1));
}

/// TS 24.301 9.9.3.12, TS 24.008 10.5.1.4; empty unless it is an IMSI, a GUTI or a TMSI.
std::string name_in(std::string_view identity) {
  const auto type = number_at(identity, 0, 1) & 7;
  if ((type == 6 && identity.size() == 11) || (type == 4 && identity.size() == 5))
    return concat({"tmsi ", identity.substr(identity.size() - 4)});
  const auto imsi = nas::imsi_of(identity);
  return imsi.empty() ? "" : "imsi " + imsi;
}

/// TS 24.301 4.4.4 and 4.4.5: only these are never sent before ciphering has begun.
bool follows_security(const nas::Pdu& pdu) {
  return nas::layer_of(pdu.name) == nas::Layer::esm || pdu.name == "ATTACH ACCEPT" ||
         pdu.name == "ATTACH COMPLETE" || pdu.name == "TRACKING AREA UPDATE ACCEPT";
}

/// TS 24.008 10.5.6.12: the UE's own address, where the first packet filter begins with its
/// addresses.
std::optional<Address> local_address_in(std::string_view tft) {
  enum : std::uint32_t { kRemote4 = 0x10, kLocal4 = 0x11, kRemote6 = 0x20, kRemotePrefix6 = 0x21 };
  enum : std::uint32_t { kLocalPrefix6 = 0x23, kProtocol = 0x30 };
  for (std::size_t at = 4; at < tft.size();) {
    const auto type = number_at(tft, at++, 1);
    if (type == kLocal4 || type == kLocalPrefix6) {
      Address address{type == kLocalPrefix6};
      std::ranges::copy(tft.substr(at, address.v6 ? 16 : 4), address.bytes.begin());
      const bool single =
          address.v6 ? number_at(tft, at + 16, 1) == 128 : number_at(tft, at + 4, 4) == 0xffffffff;
      return single ? std::optional{address} : std::nullopt;
    }
    if (type != kRemote4 && type != kRemote6 && type != kRemotePrefix6 && type != kProtocol) break;
    at += type == kRemote4 ? 8 : type == kRemote6 ? 32 : type == kRemotePrefix6 ? 17 : 1;
  }
  return std::nullopt;
}

}  // namespace

bool S1Decoder::take(const Payload& payload) {
  const auto packet = sctp_.take(payload, tap_.now());
  const bool usual = packet.flow.local.port == kS1apPort || packet.flow.remote.port == kS1apPort;
  if (usual && packet.loss) note_loss("a part of S1AP is not in the capture");
  bool taken = usual;
  for (const auto& [protocol, bytes] : packet.messages) {
    if (protocol != kS1apProtocol && (protocol != 0 || !usual)) continue;
    taken = true;
    if (const auto message = S1apNas::read(bytes)) take_message(packet.flow, *message);
  }
  return taken;
}

void S1Decoder::take_message(const Flow& flow, const S1apNas& message) {
  if (message.damaged) {
    tap_.passed_over("S1AP messages that cannot be read");
    return note_loss("an S1AP message cannot be read");
  }
  const auto context = context_of(flow, message);
  if (!message.m_tmsi.empty()) recognise(*context, "tmsi " + message.m_tmsi);
  for (const auto& pdu : message.pdus) take_nas(*context, pdu, message.sender);
}

S1Decoder::ContextPtr S1Decoder::context_of(const Flow& flow, const S1apNas& message) {
  const auto now = tap_.now();
  const auto uplink = message.sender == Side::ue ? flow : flow.reversed();
  const auto enb_id = std::to_string(message.enb_ue_id.value_or(0));
  const auto at_enb = fmt::format("enb {} {}", uplink.remote.text(), enb_id);
  const auto at_mme = fmt::format("mme {} {}", uplink.local.text(), message.mme_ue_id.value_or(0));
  const auto fitting = [&](const ContextPtr* known) {
    const bool fits = known != nullptr && !message.initial &&
                      (!(*known)->mme_ue_id || (*known)->mme_ue_id == message.mme_ue_id);
    return fits ? *known : nullptr;
  };
  auto context = fitting(contexts_.find(at_enb, now));
  // The answer may take another path; and after a handover, only the MME's id is the same.
  if (!context) context = fitting(unanswered_.find(enb_id, now));
  if (!context) context = fitting(contexts_.find(at_mme, now));
  if (!context) context = std::make_shared<Context>(Context{new_ue()});
  contexts_.store(at_enb, context, now);
  if (message.initial) {
    unanswered_.store(enb_id, context, now);
  } else {
    context->mme_ue_id = message.mme_ue_id;
    contexts_.store(at_mme, context, now);
  }
  return context;
}

S1Decoder::UePtr S1Decoder::new_ue() {
  Address address;
  std::ranges::copy(packet::big_endian(++ues_, 4), address.bytes.begin());
  address.bytes[0] = kStandInNetwork;
  return std::make_shared<Ue>(Ue{{Carrier::udp, {{}, kS1apPort}, {address, kS1apPort}}});
}

void S1Decoder::take_nas(Context& context, std::string_view bytes, Side sender) {
  using enum Ue::Ciphering;
  const auto nas = ProtectedNas::of(bytes);
  const auto decoded = nas::decode_eps(nas.body, sender == Side::ue);
  if (!nas.ciphered || context.ue->ciphering != on)
    learn_names(context, nas.body, decoded.pdu, sender);
  auto& ue = *context.ue;
  if (!nas.ciphered && sender == Side::network &&
      number_at(nas.body, 0, 2) == kSecurityModeCommand) {
    ue.ciphering = (number_at(nas.body, 2, 1) & 0x70) == 0 ? null : on;
  } else if (nas.ciphered && ue.ciphering != null && !nas.looks_plain()) {
    ue.ciphering = on;
  } else if (ue.ciphering == unknown && decoded.error.empty() &&
             (nas.ciphered || follows_security(decoded.pdu))) {
    ue.ciphering = seems_null;
  }
  if (ue.ciphering == on) return pass_over_ciphered(ue);

  // Bytes that may be ciphered are nobody's mistake.
  const bool blames = sender == Side::ue && (!nas.ciphered || ue.ciphering != unknown);
  if (decoded.pdu.name.empty() || (!decoded.error.empty() && !blames)) {
    tap_.passed_over("NAS messages in S1AP of kinds that are not judged");
  } else {
    if (ue.held.size() == kMaxHeld) ue.held.erase(ue.held.begin());
    ue.held.push_back({std::string(nas.body), sender, tap_.frame()});
  }
  if (ue.ciphering == unknown) return;
  for (const auto& captured : std::exchange(ue.held, {})) report(context.ue, captured);
}

void S1Decoder::learn_names(Context& context, std::string_view body, const nas::Pdu& pdu,
                            Side sender) {
  const auto type = number_at(body, 0, 2);
  if (sender == Side::ue) {
    const auto name =
        name_in(type == kIdentityResponse ? first_element(body) : pdu.get("identity"));
    if (name.empty()) return;
    recognise(context, name);
    if (name.starts_with("imsi ")) context.ue->imsi = name.substr(name.find(' ') + 1);
    return;
  }
  auto given = name_in(type == kGutiReallocationCommand ? first_element(body) : pdu.get("guti"));
  if (!given.empty()) names_.store(std::move(given), context.ue, tap_.now());
  // Where the capture lacks the attach, a bearer's filter may still tell whose it is.
  const auto address = local_address_in(pdu.get("tft"));
  if (address && !context.ue->reported)
    context.ue->flow = {Carrier::udp, {{address->v6}, kS1apPort}, {*address, kS1apPort}};
}

void S1Decoder::recognise(Context& context, const std::string& name) {
  const auto* known = names_.find(name, tap_.now());
  if (known == nullptr) {
    names_.store(name, context.ue, tap_.now());
  } else if (*known != context.ue && !context.ue->reported) {
    (*known)->held = std::move(context.ue->held);
    context.ue = *known;
  }
}

void S1Decoder::report(const UePtr& ue, const Captured& captured) {
  const bool uplink = captured.sender == Side::ue;
  auto decoded = nas::decode_eps(captured.body, uplink);
  if (uplink) ue->transaction = "s1 " + std::to_string(++transactions_);
  const auto message =
      std::make_shared<support::NasMessage>(std::move(decoded.pdu), ue->flow, ue->transaction);
  // As on the NAS link, so that a report's capture can be read.
  message->bytes = concat({"\x02\x04\x12", packet::big_endian(uplink ? 0x4000 : 0, 3),
                           std::string(10, '\0'), captured.body});
  message->frame = captured.frame;
  if (const auto card = tap_.config().derived<ims::Directory>().by_name(ue->imsi))
    message->subscriber = card->id;
  message->malformed = decoded.error;
  if (!decoded.error.empty()) message->name = "malformed";
  ue->reported = true;
  std::erase(active_, ue);
  active_.push_back(ue);
  if (active_.size() > kMaxActive) active_.pop_front();
  tap_.found(message, captured.sender);
}

void S1Decoder::pass_over_ciphered(Ue& ue) {
  for (auto count = std::exchange(ue.held, {}).size() + 1; count > 0; --count)
    tap_.passed_over("NAS messages in S1AP of a UE whose NAS is ciphered, where EEA0 is needed");
  if (std::exchange(ue.reported, false)) tap_.missed(ue.flow, "its NAS is ciphered from here on");
}

void S1Decoder::note_loss(const std::string& why) {
  for (const auto& ue : std::exchange(active_, {})) tap_.missed(ue->flow, why);
}

}  // namespace fakeims::epc
