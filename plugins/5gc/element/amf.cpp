#include "amf.hpp"

#include "fakeims/base/packet.hpp"
#include "ims/directory.hpp"
#include "link.hpp"
#include "nas/values_5gs.hpp"
#include "smf.hpp"

namespace fakeims::five_gc {
namespace {

using namespace packet_core;
using nas::octet;
using support::NasMessage;
using IdentityType = nas::MobileIdentity::Type;

/// T3550 and T3522.
constexpr Duration kMobilityTimer = std::chrono::seconds(6);
/// Region 202, set 1, pointer 1. The region's top bit is that of a GUTI that is not from UTRAN.
constexpr std::uint32_t kAmfIdentifier = 0xca0041;

/// TS 24.501 9.11.3.2.
enum MobilityCause : unsigned {
  kNotAllowed = 7,
  kImplicitlyDeregistered = 10,
  kNoSuitableCell = 15,
  kN1ModeNotAllowed = 27,
  kInvalidMandatory = 96,
  kWrongState = 98
};

/// The PDU session status, for a UE that has sent its own. Simplified: a session that the UE lists
/// as inactive stays.
void add_session_status(const Context& ue, const nas::Pdu& request, nas::Pdu& accept) {
  std::vector<unsigned> sessions;
  for (const auto& [identity, bearer] : ue.bearers) sessions.push_back(bearer.session);
  if (request.has("sessions")) accept.add("sessions", nas::session_status_bytes(sessions));
  if (request.has("uplink-data")) accept.add("reactivation", nas::session_status_bytes({}));
}

/// Mobility management (TS 24.501 5), once the 5GC is on the NAS link.
class Amf {
 public:
  Amf(Host& host, Link& link) : host_(host), link_(link) { link.join(host, downlink_); }

  void receive(const support::NasMessagePtr& message, const Node& rule) {
    Context* const found = link_.ue_of(*message);
    if (found == nullptr || !message->malformed.empty()) return;
    Context& ue = *found;
    ue.last = message;
    const auto pdu = nas::whole_message(message->pdu);
    if (message->name.ends_with("STATUS")) return;
    if (message->name == "REGISTRATION REQUEST") return on_registration(ue, pdu, rule);
    if (message->name == "5GMM SERVICE REQUEST") return on_service_request(ue, pdu, rule);
    if (message->name == "DEREGISTRATION ACCEPT") return ue.procedure.cancel();
    if (message->name == "DEREGISTRATION REQUEST") {
      // 5.5.2.2.2: a switch-off is not answered.
      if (registered(ue)) ue.leave();
      if ((pdu.byte("type") & nas::kSwitchOff) == 0)
        downlink_.send(ue, nas::Pdu{"DEREGISTRATION ACCEPT"});
      return;
    }
    if (registered(ue) && message->name == "REGISTRATION COMPLETE") {
      ue.procedure.cancel();
      return Gateway::resume_calls(ue);
    }
    if (!registered(ue) || pdu.name != "UL NAS TRANSPORT")
      return downlink_.send(ue, with_cause("5GMM STATUS", kWrongState));
    if (message->name == pdu.name) return host_.note("discards a payload that is no 5GSM message");
    smf_.receive(ue, pdu, rule);
  }

  bool act(const Order& order) {
    return link_.for_each(order, [&](Context& ue) {
      if (!registered(ue)) return false;
      if (order.verb == "release") return Gateway::release(ue, order.argument == "emergency");
      ue.leave();
      const unsigned again = order.argument.empty() ? 0 : nas::kReregistrationRequired;
      downlink_.insist(ue, {"DEREGISTRATION REQUEST", {{"type", octet(nas::k3gppAccess | again)}}},
                       ue.procedure, kMobilityTimer, [] {});
      return true;
    });
  }

 private:
  bool registered(const Context& ue) const { return ue.core == &smf_; }

  static bool is_update(unsigned type) {
    return type == nas::kMobilityRegistration || type == nas::kPeriodicRegistration;
  }

  /// The cause with which a registration is refused; 0 if it is not.
  std::uint64_t objection(const Context& ue, const nas::Pdu& pdu, const Broadcast& cells,
                          const Node& rule) {
    if (const auto* cause = rule.find("reject")) return cause->number(1, 127);
    if (!cells.nr) {
      host_.explain(
          "there is no NR cell; 'access: nr' in the configuration or the scenario adds it");
      return kN1ModeNotAllowed;
    }
    if (!ue.cell_suitable) return kNoSuitableCell;
    const auto identity = nas::MobileIdentity::from(pdu.get("identity"));
    if (!identity) return kInvalidMandatory;
    const unsigned type = pdu.byte("type") & 7;
    if (type == nas::kEmergencyRegistration) return 0;
    if (is_update(type)) return ue.core != nullptr ? 0U : unsigned{kImplicitlyDeregistered};
    if (identity->type == IdentityType::guti) return 0;
    if (identity->type != IdentityType::suci) return kNotAllowed;
    const auto& imsi = identity->digits;
    if (imsi.empty() || host_.config().derived<ims::Directory>().by_name(imsi)) return 0;
    host_.note("no subscriber has the IMSI " + imsi);
    return kNotAllowed;
  }

  /// 5.5.1.2.4 and 5.5.1.3.4.
  void on_registration(Context& ue, const nas::Pdu& pdu, const Node& rule) {
    const unsigned type = pdu.byte("type") & 7;
    const auto cells = link_.broadcast(ue);
    if (!is_update(type)) ue.leave();
    if (const auto cause = objection(ue, pdu, cells, rule))
      return downlink_.send(ue, with_cause("REGISTRATION REJECT", cause));
    if (!is_update(type)) {
      ue.emergency_only = type == nas::kEmergencyRegistration;
      identify(ue, pdu);
    }
    if (!registered(ue)) ue.move_to(smf_);
    // 6.1.4.1: what was made in EPS has no PDU session here.
    std::erase_if(ue.bearers, [](const auto& each) { return each.second.session == 0; });
    ue.plmn = cells.plmn;

    const auto accept = downlink_.draft(ue, "REGISTRATION ACCEPT");
    const auto services = lower(host_.rule_for_sending(*accept)["emergency-services"].text_or(
        cells.emergency ? "native" : "none"));
    ue.emergency_bearers = services == "native";
    ue.emergency_fallback = services == "fallback";
    describe_registration(ue, accept->pdu);
    add_session_status(ue, pdu, accept->pdu);
    downlink_.insist(ue, accept, ue.procedure, kMobilityTimer, [] {});
  }

  /// By its IMSI as EPS writes it, so that it has the same addresses in both systems.
  void identify(Context& ue, const nas::Pdu& request) {
    const auto identity = request.get("identity");
    const auto imsi = ue.last->stated_imsi();
    const bool is_known = !ue.identity.empty() && (request.byte("identity") & 7) == 2;
    if (imsi.empty()) return link_.gateway().identify(ue, is_known ? ue.identity : identity);
    link_.gateway().identify(ue, nas::digit_identity(1, imsi));
  }

  void describe_registration(const Context& ue, nas::Pdu& accept) {
    constexpr unsigned kOnNr = nas::FeatureSupport::kOnNr;
    const nas::MobileIdentity guti{
        .type = IdentityType::guti,
        .plmn = ue.plmn,
        .amf = kAmfIdentifier,
        .tmsi = packet::number_at(octet(0xc0) + host_.random().bytes(3), 0, 4)};
    const nas::FeatureSupport features{true, ue.emergency_bearers ? kOnNr : 0,
                                       ue.emergency_fallback ? kOnNr : 0};
    accept
        .add("result",
             octet(nas::k3gppAccess | (ue.emergency_only ? nas::kRegisteredForEmergency : 0)))
        .add("guti", guti.bytes())
        .add("tai-list", nas::tai_list_bytes({{ue.plmn, nas::area_of(nas::kNrCell)}}))
        .add("features", features.bytes())
        // Periodic updates are switched off.
        .add("t3512", octet(0xe0));
    if (!ue.emergency_only) accept.add("nssai", nas::nssai_bytes({nas::Slice{}}));
    const auto numbers =
        nas::emergency_number_list(host_.config().derived<ims::Directory>().emergency_numbers());
    if (!numbers.empty()) accept.add("emergency-numbers", numbers);
  }

  /// 5.6.1.4.1. For emergency services fallback the change of system is the answer.
  void on_service_request(Context& ue, const nas::Pdu& pdu, const Node& rule) {
    constexpr const char* kReject = "5GMM SERVICE REJECT";
    if (const auto* cause = rule.find("reject"))
      return downlink_.send(ue, with_cause(kReject, cause->number(1, 127)));
    if (!registered(ue)) return downlink_.send(ue, with_cause(kReject, kImplicitlyDeregistered));
    if (pdu.byte("type") >> 4 == nas::kEmergencyServicesFallback) {
      if (ue.emergency_fallback) return smf_.redirect(ue);
      return downlink_.send(ue, with_cause(kReject, kWrongState));
    }
    nas::Pdu accept{"5GMM SERVICE ACCEPT"};
    add_session_status(ue, pdu, accept);
    downlink_.send(ue, std::move(accept));
  }

  Host& host_;
  Link& link_;
  Downlink downlink_{host_, link_.port(), nas::kNrCell};
  Smf smf_{host_, downlink_, link_.gateway()};
};

/// It has nothing to do until a UE speaks 5GS.
class FiveGc final : public Element {
 public:
  explicit FiveGc(Host& host) : host_(host) {}

  void receive(const Delivery& delivery) override {
    const auto* setup = dynamic_cast<const NgSetup*>(delivery.message.get());
    if (setup != nullptr && !amf_) amf_.emplace(host_, *setup->link);
    const auto message = NasMessage::from(delivery.message);
    if (message && amf_) amf_->receive(message, delivery.rule);
  }

  bool act(const Order& order) override { return amf_ && amf_->act(order); }

 private:
  Host& host_;
  std::optional<Amf> amf_;
};

}  // namespace

std::unique_ptr<Element> make_element(Host& host) { return std::make_unique<FiveGc>(host); }

}  // namespace fakeims::five_gc
