#include "link.hpp"

#include "cells.hpp"
#include "repeats.hpp"

namespace fakeims::packet_core {
namespace {

using namespace std::chrono_literals;
using namespace support;

constexpr std::size_t kMaxContexts = 100'000;
/// Periodic updates are switched off, so a UE that has vanished is known only by its silence.
constexpr Duration kLongestSilence = 24h;
constexpr Duration kLongestUnattached = 10min;
/// TS 24.501 9.11.3.2.
constexpr unsigned kUnspecifiedError = 111;

bool is_session_management(const nas::Pdu& pdu) {
  return nas::layer_of(pdu.name) == nas::Layer::sm5g;
}

}  // namespace

Link::Link(Host& host) : host_(host), port_(open()), numbered_(kMaxContexts, kLongestOvertaking) {
  host.announce(kNas, port_->local());
}

std::unique_ptr<Port> Link::open() {
  const auto& configured = host_.config()["nas"];
  auto port = host_.transport().open(
      configured.empty() ? Endpoint{Address::loopback(false), nas::kGsmtapPort}
                         : configured.endpoint(),
      {.on_data = [this](const Flow& flow, std::string_view bytes) { read(flow, bytes); }});
  if (!port) throw StartError(port.error());
  return std::move(*port);
}

void Link::join(Host& host, Downlink& downlink) {
  nr_host_ = &host;
  nr_downlink_ = &downlink;
}

void Link::read(const Flow& flow, std::string_view bytes) {
  if (contexts_.size() >= kMaxContexts && !contexts_.contains(flow.remote)) {
    return host_.note("discards a message: there are too many UEs on the NAS link");
  }
  if (nas::frame_number(bytes) != 0) {
    auto key = flow.remote.text().append(bytes.substr(0, kLongestCompared));
    if (numbered_.find(key, host_.clock().now()) != nullptr) return;
    numbered_.store(std::move(key), true, host_.clock().now());
  }
  Context& ue = contexts_[flow.remote];
  const auto unnumbered = nas::with_frame_number(std::string(bytes), 0);
  if (std::exchange(ue.unanswered, unnumbered) != unnumbered || ue.transaction.empty()) {
    ue.transaction = "ue " + std::to_string(++serial_);
  }
  auto [content, cell] = nas::unwrap(bytes, true);
  if (is_session_management(content.pdu) || is_session_management(content.answer)) {
    content.error = "a 5GSM message has to be in an UL NAS TRANSPORT";
    content.answer = with_cause("5GMM STATUS", kUnspecifiedError);
  }
  const auto message = std::make_shared<NasMessage>(std::move(content.pdu), flow, ue.transaction);
  message->bytes = bytes;
  message->cell = cell;
  message->malformed = content.error;
  if (!content.error.empty()) message->name = "malformed";
  if (!ue.last) ue.last = message;

  const bool of_5gs = nas::carries_5gs(bytes);
  if (of_5gs && nr_host_ == nullptr) host_.send(k5gc, std::make_shared<NgSetup>(*this), {});
  const bool to_5gc = of_5gs && nr_host_ != nullptr;
  (to_5gc ? *nr_host_ : host_).received_from_ue(message);
  if (content.answer.name == "STATUS") {
    // Only the MSC knows the state of the call.
    host_.send(kMsc, message, {});
  } else if (!content.answer.name.empty()) {
    (to_5gc ? *nr_downlink_ : downlink_).send(ue, message->reply(content.answer, ue.transaction));
  }
  ue.idle = host_.clock().after(ue.core != nullptr ? kLongestSilence : kLongestUnattached,
                                [this, remote = flow.remote] { contexts_.erase(remote); });
}

Context* Link::ue_of(const Message& message) {
  const auto found = contexts_.find(message.flow.value_or(Flow{}).remote);
  return found == contexts_.end() ? nullptr : &found->second;
}

bool Link::for_each(const Order& order, const std::function<bool(Context&)>& act) {
  bool done = false;
  for (auto& [endpoint, ue] : contexts_) {
    const auto& subscriber = ue.last->subscriber;
    if (order.subscriber.empty() || subscriber.empty() || subscriber == order.subscriber)
      done = act(ue) || done;
  }
  return done;
}

std::string Link::plmn(const Node& rule) const {
  const auto& settings = host_.config()[kEpc];
  if (iequals(rule["plmn"].text_or("home"), "visited"))
    return settings["visited-plmn"].text_or("00201");
  return settings["plmn"].text_or("00101");
}

Broadcast Link::broadcast_in(const Message& information) const {
  const auto& rule = host_.rule_for_sending(information);
  const auto* access = rule.find("access");
  return {plmn(rule),
          access != nullptr ? iequals(access->text(), "nr") : selects_nr(host_.config()),
          rule["emergency-bearers"].flag_or(true), rule["ecall"].flag_or(true),
          rule["cs-cell"].flag_or(true)};
}

Broadcast Link::broadcast() const {
  return broadcast_in(NasMessage({nas::kCellInformation}, {}, "broadcast"));
}

Broadcast Link::broadcast(const Context& ue) {
  return broadcast_in(*downlink_.draft(ue, nas::kCellInformation));
}

void Link::send_cell_information(Context& ue) {
  ue.reads_cell_information = true;
  const auto message = downlink_.draft(ue, nas::kCellInformation);
  const auto cells = broadcast_in(*message);
  const auto& pools = host_.config().derived<Pools>();
  nas::CellInformation information{{}, pools.ipv6_prefix(false), pools.ipv6_prefix(true)};
  const auto add = [&](unsigned cell) {
    information.cells.push_back({cell, cells.plmn, ue.cell_suitable, cells.emergency, cells.ecall});
  };
  if (cells.nr) add(nas::kNrCell);
  add(ue.cell);
  if (cells.cs_cell) information.cells.push_back({cs_cell(host_.config()), cells.plmn});
  message->cell = information.cells[0].id;
  message->pdu = information.pdu();
  downlink_.send(ue, message);
}

}  // namespace fakeims::packet_core
