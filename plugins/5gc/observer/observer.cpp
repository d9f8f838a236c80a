#include "observer.hpp"

#include <algorithm>
#include <map>

#include "element_audit.hpp"
#include "emergency_request.hpp"
#include "fakeims/base/recent.hpp"
#include "nas/link.hpp"
#include "nas/qos.hpp"
#include "sighting.hpp"
#include "support/field_table.hpp"
#include "support/nas_message.hpp"

namespace fakeims::five_gc {
namespace {

using namespace packet_core;
using namespace support;
using Kind = FieldSpec::Kind;

constexpr std::size_t kMaxUes = 200'000;
constexpr std::size_t kMaxUnanswered = 16;
/// TS 24.501 9.11.3.50: mobile terminated services.
constexpr unsigned kPagingResponse = 2;
/// A request that comes later than this after a SERVICE REQUEST was not its reason (T3517).
constexpr Duration kLongestServiceRequest = std::chrono::seconds(15);

struct Input {
  /// With what its NAS message container holds.
  nas::Pdu pdu;
  std::optional<unsigned> service_type;
};
using In = const Input&;

const FieldTable<Input> kTable{
    {{{"registration-type",
       "The type of a REGISTRATION REQUEST: 1 is initial, 2 mobility, 3 periodic and 4 emergency"},
      [](In in) {
        return in.pdu.name == "REGISTRATION REQUEST" ? number_value(in.pdu.byte("type") & 7)
                                                     : Strings{};
      }},
     {{"identity-type",
       "How a 5GMM message names the UE",
       Kind::text,
       {"suci", "guti", "s-tmsi", "imei", "imeisv", "mac-address", "eui-64", "none"}},
      [](In in) {
        if (!in.pdu.has("identity")) return Strings{};
        const auto identity = nas::MobileIdentity::from(in.pdu.get("identity"));
        return Strings{std::string(identity.value_or(nas::MobileIdentity{}).type_name())};
      }},
     {{"s1-mode", "The 5GMM capability, if it has one, says that the UE can use EPS", Kind::flag},
      [](In in) {
        return in.pdu.has("capability") ? flag_value((in.pdu.byte("capability") & 1) != 0)
                                        : Strings{};
      }},
     {{"5gs-service-type",
       "The type of a 5GMM SERVICE REQUEST, or of the one that led to a request for a PDU session: "
       "0 signalling, 1 data, 3 emergency, 4 emergency fallback"},
      [](In in) { return in.service_type ? number_value(*in.service_type) : Strings{}; }},
     {{"request-type",
       "The type of a request for a PDU session: 1 is initial, and 3 initial emergency"},
      [](In in) {
        return in.pdu.has("request-type") ? number_value(in.pdu.byte("request-type") & 7)
                                          : Strings{};
      }}},
    {}};

class FiveGsFacts final : public SessionFacts {
 public:
  std::optional<Strings> field(const Message& /*message*/, std::string_view id) const override {
    return kTable.field(input, id);
  }
  std::optional<Assessment> check(const Message& /*message*/,
                                  std::string_view /*id*/) const override {
    return std::nullopt;
  }

  Input input;
};

/// What a PDU SESSION MODIFICATION COMMAND does.
enum class Change { adds_flow, removes_flow, other };

Change change_in(const nas::Pdu& command) {
  const auto flows = nas::qos_flows_of(command.get("qos-flows"));
  const auto rules = nas::qos_rules_of(command.get("qos-rules"));
  const auto has = [](const auto& list, auto operation) {
    return list && std::ranges::any_of(
                       *list, [&](const auto& each) { return each.operation == operation; });
  };
  if (has(flows, nas::QosFlow::Operation::create)) return Change::adds_flow;
  if (has(flows, nas::QosFlow::Operation::remove) || has(rules, nas::QosRule::Operation::remove))
    return Change::removes_flow;
  return has(rules, nas::QosRule::Operation::create) ? Change::adds_flow : Change::other;
}

class FiveGsObserver final : public Observer {
 public:
  bool observe(const MessagePtr& any, Side sender, Time now) override {
    if (!any->flow || !any->malformed.empty()) return false;
    const auto message = NasMessage::from(any);
    if (!message) {
      if (sender == Side::ue) note_traffic(*any, now);
      return false;
    }
    if (!nas::is_5gs(message->name)) return false;
    const auto key = any->flow->remote.text();
    auto* known = ues_.find(key, now);
    SeenUe& ue = known != nullptr ? *known : ues_.store(key, {}, now);

    auto facts = std::make_shared<FiveGsFacts>();
    facts->input.pdu = nas::whole_message(message->pdu);
    facts->sighting.flaws = ue.audit.see(facts->input.pdu, sender);
    const auto bytes = nas::with_frame_number(message->bytes, 0);
    bool again = std::exchange(ue.last, bytes) == bytes;
    if (sender == Side::ue) follow_connection(ue, *message, *facts, now);
    if (nas::layer_of(message->name) == nas::Layer::sm5g) {
      follow_session(ue, *message, *facts, again);
      if (facts->gives) note_addresses(facts->sighting.bearer, key, now);
    } else {
      follow_registration(ue, *message, *facts, sender);
    }
    message->facts.push_back(std::move(facts));
    return again;
  }

 private:
  struct Session {
    std::string pdn;
    /// See `SessionFacts::gives`.
    unsigned number = 0;
    /// The commands that the UE has not answered, the oldest first.
    std::vector<Change> unanswered{};
    Change last_answered = Change::other;
    nas::Bytes last_command{};
  };

  struct ServiceRequest {
    unsigned type = 0;
    std::string rrc_cause;
    Time time{};
  };

  struct SeenUe {
    std::string last;
    /// Until the UE has sent what it was for.
    std::optional<ServiceRequest> service_request;
    std::map<unsigned, Session> sessions;
    ElementAudit audit;
  };

  void note_addresses(const SeenBearer& session, const std::string& key, Time now) {
    for (const auto& address : session.addresses) links_.store(address.text(), key, now);
  }

  /// A SERVICE REQUEST for data that IP traffic follows was for that traffic.
  void note_traffic(const Message& message, Time now) {
    if (links_.size() == 0) return;
    const auto address = message.flow.value_or(Flow{}).remote.address;
    // NAS has only the interface identifier of an IPv6 address.
    const auto* key = links_.find(nas::under_prefix(address, Address{true}).text(), now);
    auto* ue = key != nullptr ? ues_.find(*key, now) : nullptr;
    if (ue != nullptr && ue->service_request && ue->service_request->type == nas::kDataService)
      ue->service_request.reset();
  }

  static void follow_connection(SeenUe& ue, const NasMessage& message, FiveGsFacts& facts,
                                Time now) {
    const auto before = std::exchange(ue.service_request, std::nullopt);
    auto& rrc_cause = facts.sighting.rrc_cause = nas::rrc_cause(message.bytes);
    if (message.name == "5GMM SERVICE REQUEST") {
      ue.service_request = ServiceRequest{facts.input.pdu.byte("type") >> 4, rrc_cause, now};
      facts.input.service_type = ue.service_request->type;
    } else if (message.name == "PDU SESSION ESTABLISHMENT REQUEST" && before &&
               before->type != kPagingResponse && now - before->time <= kLongestServiceRequest) {
      facts.input.service_type = before->type;
      rrc_cause = before->rrc_cause;
    }
  }

  static void follow_registration(SeenUe& ue, NasMessage& message, FiveGsFacts& facts,
                                  Side sender) {
    const unsigned type = facts.input.pdu.byte("type") & 7;
    const bool begins = message.name == "REGISTRATION REQUEST" &&
                        type != nas::kMobilityRegistration && type != nas::kPeriodicRegistration;
    const bool leaves = message.name == "DEREGISTRATION REQUEST";
    facts.ends_all = begins || leaves;
    facts.sighting.detached = leaves && sender == Side::ue;
    if (facts.ends_all) ue.sessions.clear();
    message.ends_session = leaves;
    message.begins_anew = message.starts_over = begins && type != nas::kEmergencyRegistration;
  }

  /// `again` says whether the message repeats an earlier one.
  static void follow_session(SeenUe& ue, NasMessage& message, FiveGsFacts& facts, bool& again) {
    const auto& transport = message.pdu;
    const auto pdu = nas::session_part(transport, true);
    auto& sighting = facts.sighting;
    const bool asks = pdu.name == "PDU SESSION ESTABLISHMENT REQUEST";
    const auto& naming = asks ? transport : pdu;
    sighting.apn = nas::apn_of(naming.get("dnn"));
    if (naming.has("dnn") && sighting.apn.empty()) sighting.apn = "(empty)";
    if (naming.has("s-nssai")) {
      const auto slice = nas::Slice::from(naming.get("s-nssai"));
      sighting.s_nssai = slice ? slice->text() : "(unreadable)";
    }

    Session& session = ue.sessions[pdu.identity & 0x0f];
    if (asks) {
      if (session.number != 0) facts.ends = session.number;
      session = {pdn_named(sighting.apn, is_for_emergency(transport))};
      sighting.ssc_mode = pdu.byte("ssc-mode") & 7;
    }
    sighting.bearer = {session.pdn, true};
    if (pdu.name == "PDU SESSION ESTABLISHMENT ACCEPT") {
      const unsigned mapped = pdu.byte("eps-bearers") >> 4;
      facts.gives = session.number = mapped != 0 ? mapped : 16U + pdu.identity;
      sighting.bearer.addresses = nas::pdn_addresses_of(pdu.get("address"));
      sighting.ssc_mode = pdu.byte("type") >> 4 & 7;
    }
    if (pdu.name.starts_with("PDU SESSION MODIFICATION COM")) {
      const auto change = follow_modification(session, message, pdu, again);
      sighting.releases = change == Change::removes_flow;
      sighting.bearer.is_default = change == Change::other;
    }
    sighting.drops_session = pdu.name == "PDU SESSION RELEASE REQUEST";
    if (pdu.name.starts_with("PDU SESSION RELEASE COM")) sighting.releases = true;
    message.ends_session = pdu.name == "PDU SESSION RELEASE COMPLETE";
    if (message.ends_session && session.number != 0) facts.ends = std::exchange(session.number, 0);
  }

  /// An answer does not say which command it is for, and so two of them can have the same bytes.
  static Change follow_modification(Session& session, const NasMessage& message,
                                    const nas::Pdu& pdu, bool& again) {
    auto& unanswered = session.unanswered;
    if (pdu.name == "PDU SESSION MODIFICATION COMMAND") {
      const auto command = message.pdu.get("payload");
      again = std::exchange(session.last_command, command) == command && !unanswered.empty();
      if (!again && unanswered.size() < kMaxUnanswered) unanswered.push_back(change_in(pdu));
      return change_in(pdu);
    }
    again = unanswered.empty();
    if (!again) {
      session.last_answered = unanswered.front();
      unanswered.erase(unanswered.begin());
    }
    return session.last_answered;
  }

  Recent<SeenUe> ues_{kMaxUes, Duration::max()};
  /// The key in `ues_`, by the address of a session.
  Recent<std::string> links_{kMaxUes, Duration::max()};
};

}  // namespace

std::unique_ptr<Observer> make_observer(const Config& /*config*/) {
  return std::make_unique<FiveGsObserver>();
}

void describe_observer(Description& description) { kTable.describe(description); }

}  // namespace fakeims::five_gc
