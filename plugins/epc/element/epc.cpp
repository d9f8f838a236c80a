#include "epc.hpp"

#include "cells.hpp"
#include "fakeims/base/packet.hpp"
#include "gprs_mobility.hpp"
#include "ims/directory.hpp"
#include "link.hpp"
#include "nas/values.hpp"
#include "sessions.hpp"

namespace fakeims::epc {
namespace {

using namespace std::chrono_literals;
using namespace packet_core;
using namespace support;
using nas::octet;

/// T3450 and T3422; T3489.
constexpr Duration kMobilityTimer = 6s;
constexpr Duration kInformationTimer = 4s;

/// TS 24.301 9.9.3.9.
enum EmmCause : unsigned {
  kNotAllowed = 8,
  kImplicitlyDetached = 10,
  kNoSuitableCell = 15,
  kEsmFailure = 19
};

/// 9.9.4.4.
constexpr unsigned kEsmUnspecified = 31;
constexpr unsigned kEsmInvalidMandatory = 96;

/// TS 24.301 5.5.1.2.5: an attach that fails for its PDN tells why that was refused.
nas::Pdu attach_reject(std::uint64_t cause, const nas::Pdu& pdn_reject) {
  auto reject = with_cause("ATTACH REJECT", cause);
  if (cause == kEsmFailure) reject.add("esm", nas::encode(pdn_reject, false));
  return reject;
}

/// Mobility management (TS 24.301 5). It holds the NAS link, passes MM and CC on to the MSC, and
/// takes RR messages without an answer.
class Epc final : public Element {
 public:
  explicit Epc(Host& host) : host_(host) {}

  void receive(const Delivery& delivery) override {
    if (const auto* call = dynamic_cast<const SessionMessage*>(delivery.message.get()))
      return call->active ? gateway_.start_call(*call) : gateway_.end_call(call->transaction);
    const auto message = NasMessage::from(delivery.message);
    Context* const found = message ? link_.ue_of(*message) : nullptr;
    if (found == nullptr || !message->malformed.empty()) return;
    Context& ue = *found;
    if (delivery.from != kUe) return downlink_.send(ue, std::make_shared<NasMessage>(*message));
    const auto layer = nas::layer_of(message->name);
    if (layer == nas::Layer::mm || layer == nas::Layer::cc) return host_.send(kMsc, message, {});
    if (layer == nas::Layer::rr) return;
    if (layer == nas::Layer::gmm) return on_gprs_mobility(ue, *message, delivery.rule);
    ue.last = message;
    if (layer == nas::Layer::cell) link_.send_cell_information(ue);
    if (layer == nas::Layer::emm) on_mobility(ue, message->pdu, delivery.rule);
    if (layer == nas::Layer::esm) on_session(ue, message->pdu, delivery.rule);
  }

  bool act(const Order& order) override {
    return link_.for_each(order, [&](Context& ue) {
      if (order.verb == "release") return Gateway::release(ue, order.argument == "emergency");
      if (order.verb == "cell") {
        ue.cell_suitable = order.argument != "unsuitable";
        if (order.argument == "other-area")
          ue.cell = ue.cell == nas::kEutraCell ? nas::kOtherEutraCell : nas::kEutraCell;
        if (ue.reads_cell_information) link_.send_cell_information(ue);
        return true;
      }
      if (!attached(ue)) return false;
      ue.leave();
      downlink_.insist(ue, {"DETACH REQUEST", {{"type", octet(order.argument.empty() ? 2 : 1)}}},
                       ue.procedure, kMobilityTimer, [] {});
      return true;
    });
  }

  /// The topic `cells` has what a UE learns by listening alone.
  void add_records(const Query& query, std::vector<Node>& records) const override {
    if (query.topic != "cells") return;
    const auto cells = link_.broadcast();
    auto& record = records.emplace_back();
    record.set("plmn", Node::of(cells.plmn));
    record.set("access", Node::of(nas::access_of(cells.nr ? nas::kNrCell : nas::kEutraCell)));
  }

 private:
  bool attached(const Context& ue) const { return ue.core == &sessions_; }

  void on_mobility(Context& ue, const nas::Pdu& pdu, const Node& rule) {
    if (pdu.name == "ATTACH REQUEST") {
      ue.leave();
      return connect(ue, pdu, rule);
    }
    if (pdu.name == "TRACKING AREA UPDATE REQUEST") return update_tracking_area(ue, pdu, rule);
    if (pdu.name == "ATTACH COMPLETE" || pdu.name == "DETACH ACCEPT") return ue.procedure.cancel();
    if (pdu.name == "TRACKING AREA UPDATE COMPLETE" && attached(ue)) {
      ue.procedure.cancel();
      return Gateway::resume_calls(ue);
    }
    if (pdu.name == "DETACH REQUEST") {
      // 5.5.2.2.2: an IMSI detach leaves EPS attached, and a switch-off is not answered.
      if ((pdu.byte("type") & 7) != 2) ue.leave();
      if ((pdu.byte("type") & 8) == 0) downlink_.send(ue, nas::Pdu{"DETACH ACCEPT"});
      return;
    }
    if (!pdu.name.ends_with("SERVICE REQUEST")) return;
    const auto* cause = rule.find("reject");
    if (cause != nullptr || !attached(ue)) {
      return downlink_.send(
          ue, with_cause("SERVICE REJECT", cause != nullptr ? cause->number(1, 127)
                                                            : std::uint64_t{kImplicitlyDetached}));
    }
    // 9.9.3.27: the types below 8 are CS fallback.
    if (pdu.has("type") && (pdu.byte("type") & 0x0f) < 8)
      downlink_.send(ue, nas::rrc_release(cs_cell(host_.config())));
  }

  /// 5.5.3.2.4, 5.5.3.3.4. Only a UE that comes from 5GS, as over N26, gets a new GUTI and has to
  /// complete the update.
  /// Simplified: a bearer that the UE lists as inactive stays.
  void update_tracking_area(Context& ue, const nas::Pdu& pdu, const Node& rule) {
    constexpr const char* kReject = "TRACKING AREA UPDATE REJECT";
    if (const auto* cause = rule.find("reject"))
      return downlink_.send(ue, with_cause(kReject, cause->number(1, 127)));
    if (!ue.cell_suitable) return downlink_.send(ue, with_cause(kReject, kNoSuitableCell));
    if (ue.core == nullptr) return downlink_.send(ue, with_cause(kReject, kImplicitlyDetached));
    const bool from_5gs = !attached(ue);
    if (from_5gs) {
      ue.move_to(sessions_);
      ue.emergency_bearers = link_.broadcast(ue).emergency;
    }
    // 9.9.3.14: with or without an IMSI attach.
    const unsigned type = pdu.byte("type") & 7;
    const bool combined = type == 1 || type == 2;
    nas::Pdu accept{"TRACKING AREA UPDATE ACCEPT", {{"result", octet(combined ? 1 : 0)}}};
    describe_area(ue, combined, accept);
    if (pdu.has("bearers")) {
      unsigned active = 0;
      for (const auto& [identity, bearer] : ue.bearers)
        active |= bearer.deferred ? 0 : 1U << identity;
      accept.add("bearers", octet(active) + octet(active >> 8));
    }
    if (!from_5gs) return downlink_.send(ue, std::move(accept));
    give_identities(ue, combined, accept);
    downlink_.insist(ue, std::move(accept), ue.procedure, kMobilityTimer, [] {});
  }

  void give_identities(const Context& ue, bool combined, nas::Pdu& accept) {
    const auto tmsi = octet(0xc0) + host_.random().bytes(3);
    accept.add("guti", octet(0xf6) + nas::plmn_bytes(ue.plmn) + "\x80\x01\x01" + tmsi);
    if (combined) accept.add("tmsi", octet(0xf4) + tmsi);
  }

  /// What an attach and an update both tell. A UE forgets what the latest one leaves out.
  void describe_area(const Context& ue, bool combined, nas::Pdu& accept) const {
    const auto area = [&](unsigned code) {
      return nas::plmn_bytes(ue.plmn) + packet::big_endian(code, 2);
    };
    accept.add("t3412", octet(0xe0))
        .add("tai-list", octet(0) + area(nas::area_of(ue.cell)))
        .add("features", octet(ue.emergency_bearers ? 3 : 1));
    if (combined) accept.add("lai", area(nas::kAreaCode));
    const auto numbers =
        nas::emergency_number_list(host_.config().derived<ims::Directory>().emergency_numbers());
    if (!numbers.empty()) accept.add("emergency-numbers", numbers);
  }

  void on_gprs_mobility(Context& ue, const NasMessage& message, const Node& rule) {
    auto answer = answer_gprs_mobility(message.pdu, rule,
                                       ue.plmn.empty() ? link_.plmn({}) : ue.plmn, host_.random());
    // TS 34.229-1 19.1.3: on GERAN every PDP context is inactive.
    if (cs_cell(host_.config()) == nas::kGeranCell) answer.add("contexts", nas::Bytes(2, '\0'));
    // Written and read again, it has only the elements that its type has.
    if (!answer.name.empty()) {
      downlink_.send(ue, message.reply(nas::decode_dtap(nas::encode(answer, false), false).pdu,
                                       message.transaction));
    }
  }

  void on_session(Context& ue, const nas::Pdu& pdu, const Node& rule) {
    if (pdu.name == "ESM INFORMATION RESPONSE") {
      const auto waiting = std::exchange(ue.waiting, std::nullopt);
      if (!waiting) return;
      ue.procedure.cancel();
      return connect(ue, waiting->first, waiting->second, &pdu);
    }
    if (!attached(ue)) return downlink_.send(ue, with_cause("SERVICE REJECT", kImplicitlyDetached));
    if (pdu.name == "PDN CONNECTIVITY REQUEST") return connect(ue, pdu, rule);
    sessions_.receive(ue, pdu, rule);
  }

  /// An attach or a further PDN. 6.6.1.2: the UE may hold its APN back until it is asked.
  void connect(Context& ue, const nas::Pdu& pdu, const Node& rule,
               const nas::Pdu* information = nullptr) {
    auto request = nas::session_part(pdu, true);
    if (information == nullptr && request.byte("transfer") == 1) {
      ue.waiting.emplace(pdu, rule);
      return downlink_.insist(ue, {"ESM INFORMATION REQUEST", {}, 0, request.pti}, ue.procedure,
                              kInformationTimer, [&ue] { ue.waiting.reset(); });
    }
    if (information != nullptr && !request.has("apn")) request.add("apn", information->get("apn"));
    if (pdu.name == "ATTACH REQUEST") return attach(ue, pdu, request, rule);
    sessions_.answer(ue, sessions_.connect(ue, request, rule));
  }

  /// The cause with which an attach is refused; 0 if it is not.
  std::uint64_t objection(const Context& ue, const nas::Pdu& pdu, const nas::Pdu& session,
                          const Node& rule) {
    if (const auto* cause = rule.find("reject")) return cause->number(1, 127);
    if (!ue.cell_suitable) return kNoSuitableCell;
    if (session.name != "PDN CONNECTIVITY REQUEST" || !session.has("type")) return kEsmFailure;
    const auto imsi = nas::imsi_of(pdu.get("identity"));
    const bool emergency = (pdu.byte("type") & 7) == nas::kEmergencyAttach;
    if (emergency || imsi.empty() || host_.config().derived<ims::Directory>().by_name(imsi))
      return 0;
    host_.note("no subscriber has the IMSI " + imsi);
    return kNotAllowed;
  }

  void attach(Context& ue, const nas::Pdu& pdu, const nas::Pdu& session, const Node& rule) {
    if (const auto cause = objection(ue, pdu, session, rule)) {
      auto refused = with_cause("PDN CONNECTIVITY REJECT",
                                rule["reject"].empty() ? kEsmInvalidMandatory : kEsmUnspecified);
      refused.pti = session.pti;
      return downlink_.send(ue, attach_reject(cause, refused));
    }
    const auto accept = downlink_.draft(ue, "ATTACH ACCEPT");
    const auto& shape = host_.rule_for_sending(*accept);
    ue.emergency_bearers = shape["emergency-bearers"].flag_or(true);
    gateway_.identify(ue, pdu.get("identity"));
    const auto activation = sessions_.connect(ue, session, rule);
    if (activation.identity == 0) return downlink_.send(ue, attach_reject(kEsmFailure, activation));
    ue.core = &sessions_;

    const bool combined = (pdu.byte("type") & 7) == 2;
    ue.plmn = link_.plmn(shape);
    accept->pdu.add("result", octet(combined ? 2 : 1)).add("esm", nas::encode(activation, false));
    give_identities(ue, combined, accept->pdu);
    describe_area(ue, combined, accept->pdu);
    downlink_.insist(ue, accept, ue.procedure, kMobilityTimer, [&ue] { ue.leave(); });
  }

  Host& host_;
  Link link_{host_};
  Gateway& gateway_ = link_.gateway();
  Downlink& downlink_ = link_.downlink();
  Sessions sessions_{host_, downlink_, gateway_};
};

}  // namespace

std::unique_ptr<Element> make_element(Host& host) { return std::make_unique<Epc>(host); }

}  // namespace fakeims::epc
