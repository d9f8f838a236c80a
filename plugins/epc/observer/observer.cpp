#include "observer.hpp"

#include <algorithm>
#include <map>

#include "bearer_facts.hpp"
#include "cells.hpp"
#include "element_audit.hpp"
#include "fakeims/base/recent.hpp"
#include "ims/directory.hpp"
#include "nas/link.hpp"
#include "nas/values.hpp"
#include "pools.hpp"
#include "support/nas_message.hpp"

namespace fakeims::epc {
namespace {

using namespace packet_core;
using namespace support;

constexpr std::size_t kMaxEntries = 200'000;
/// How long after the UE's change of cell a SIP message may still name the old one.
constexpr Duration kLongestInFlight = std::chrono::seconds(2);
/// A change of system loses packets, and a retransmission names the cell that its request did. That
/// is allowed for until a call is answered, and at most for this long.
constexpr Duration kLongestRetransmitted = std::chrono::seconds(32);

/// TS 24.301 9.9.3.7: an IMSI detach leaves the UE attached for EPS.
bool leaves_eps(const nas::Pdu& pdu, Side sender) {
  return pdu.name == "DETACH REQUEST" && (pdu.byte("type") & 7) != (sender == Side::ue ? 2U : 3U);
}

class LinkObserver final : public Observer {
 public:
  explicit LinkObserver(const Config& config)
      : directory_(config.derived<ims::Directory>()),
        pools_(config.derived<Pools>()),
        own_pools_(!config[kEpc]["ims-pool"].empty() && !config[kEpc]["emergency-pool"].empty()),
        nr_is_configured_(selects_nr(config)),
        cs_cell_(cs_cell(config)),
        home_plmn_(config[kEpc]["plmn"].text_or("00101")) {}

  bool observe(const MessagePtr& any, Side sender, Time now) override {
    now_ = now;
    if (!any->flow || !any->malformed.empty()) return false;
    const auto message = NasMessage::from(any);
    if (!message) {
      observe_sip(*any);
      return false;
    }
    const auto key = any->flow->remote.text();
    auto* known = ues_.find(key, now);
    SeenUe& ue = known != nullptr ? *known : ues_.store(key, {}, now);
    if (const auto subscriber = directory_.by_name(message->stated_imsi())) {
      ue.subscriber = subscriber->id;
    }
    // S1AP may have shown the IMSI in a message that is not reported.
    if (ue.subscriber.empty()) ue.subscriber = message->subscriber;
    message->subscriber = ue.subscriber;
    message->ue = ue.subscriber.empty() ? key : ue.subscriber;
    if (!ue.subscriber.empty()) links_.store(ue.subscriber, key, now);
    ue.link = key;
    follow_cell(ue, *message);
    if (message->pdu.get("tai-list").size() > 1 && message->name != "TRACKING AREA UPDATE ACCEPT")
      ue.plmn = nas::plmn_of(message->pdu.get("tai-list").substr(1));
    if (const auto* facts = SessionFacts::of(*message)) {
      // Its GUTI is the one that the UE maps when it comes to EPS.
      if (sender == Side::network) ue.audit.see(message->pdu, sender);
      message->facts.push_back(
          bearer_facts({.sighting = follow(ue, *facts), .access = "nr", .cs_cell = cs_cell_}));
      return false;
    }
    observe_eps(ue, *message, sender);
    return repeats(ue, *message);
  }

 private:
  /// The cell of either system that a UE is on.
  struct Camp {
    std::string access;
    /// 0 where the UE does not say.
    unsigned cell = 0;
    /// From when on every SIP message has to name it.
    Time settled{};
    /// Counts its changes.
    std::uint64_t moves = 0;
    /// It came from the other system, with its sessions.
    bool changed_system = false;
    Time since{};
  };

  struct SeenUe {
    std::string link;
    std::string subscriber;
    std::string last;
    std::string setup;
    std::string plmn;
    Camp camp;
    /// Whether the request was for emergency, by procedure transaction.
    std::map<unsigned, bool> asked;
    std::map<unsigned, SeenBearer> bearers;
    /// By `SeenBearer::pdn`.
    std::map<std::string, std::vector<Address>> last_addresses;
    ElementAudit audit;
  };

  struct GivenAddress {
    SeenBearer bearer;
    /// To whom, and after how many of its moves.
    std::string link{};
    std::uint64_t moves = 0;
  };

  void observe_sip(Message& message) {
    const auto address = message.flow.value_or(Flow{}).remote.address;
    const auto* given = addresses_.size() > 0 ? addresses_.find(address.text(), now_) : nullptr;
    Seen seen{.sighting = {bearer_of(message, given)},
              .nr_is_configured = nr_is_configured_,
              .home_plmn = home_plmn_};
    seen.left_e_utra =
        on_cs_cell_.size() > 0 && on_cs_cell_.find(message.subscriber, now_) != nullptr;
    const auto* link = given != nullptr ? &given->link : links_.find(message.subscriber, now_);
    auto* ue = link != nullptr && !seen.left_e_utra ? ues_.find(*link, now_) : nullptr;
    if (ue != nullptr && ue->camp.settled != Time::max()) {
      auto& [access, cell, settled, moves, changed_system, since] = ue->camp;
      if (message.name == "200 INVITE") settled = std::min(settled, since + kLongestInFlight);
      // Nothing is in flight from an address that the UE got after its move.
      if (now_ >= settled || (given != nullptr && given->moves == moves)) {
        seen.access = access;
        seen.changed_system = changed_system;
        if (nas::access_of(cell) == access && !ue->plmn.empty())
          seen.serving_cell = nas::global_identity_of(ue->plmn, cell);
      }
    }
    if (seen.sighting.bearer.pdn == "emergency") message.begins_anew = false;
    message.facts.push_back(bearer_facts(std::move(seen)));
  }

  void observe_eps(SeenUe& ue, NasMessage& message, Side sender) {
    const auto& pdu = message.pdu;
    const bool detaches = leaves_eps(pdu, sender);
    const auto session = nas::session_part(pdu, sender == Side::ue);
    Seen seen{.sighting = {.bearer = follow(ue, pdu, sender),
                           .releases = pdu.name.starts_with("DEACTIVATE"),
                           .detached = detaches && sender == Side::ue,
                           .apn = nas::apn_of(session.get("apn")),
                           .rrc_cause = nas::rrc_cause(message.bytes),
                           .flaws = ue.audit.see(pdu, sender)},
              .cs_cell = cs_cell_};
    const auto layer = nas::layer_of(pdu.name);
    if (layer == nas::Layer::emm || layer == nas::Layer::esm) seen.access = "e-utran";
    const auto& bearer = seen.sighting.bearer;
    message.ends_session =
        detaches || message.name == "RELEASE COMPLETE" ||
        message.name == "TRACKING AREA UPDATE REJECT" ||
        (message.name == "DEACTIVATE EPS BEARER CONTEXT ACCEPT" && bearer.is_default);
    message.begins_anew = message.starts_over =
        message.name == "ATTACH REQUEST" && bearer.pdn != "emergency";
    message.facts.push_back(bearer_facts(std::move(seen)));
  }

  static bool repeats(SeenUe& ue, const NasMessage& message) {
    const auto bytes = nas::with_frame_number(message.bytes, 0);
    bool again = std::exchange(ue.last, bytes) == bytes;
    // A set-up is repeated where its answers were lost, and is no second call.
    if (message.name.ends_with("SETUP")) again = std::exchange(ue.setup, bytes) == bytes;
    if (contains({"CM SERVICE REQUEST", "DISCONNECT", "RELEASE", "RELEASE COMPLETE"}, message.name))
      ue.setup.clear();
    return again;
  }

  /// A UE that has shown one bearer, by NAS or by an address of a pool that the user configured,
  /// has to use them throughout.
  SeenBearer bearer_of(const Message& message, const GivenAddress* given) {
    const auto address = message.flow.value_or(Flow{}).remote.address;
    if (address.v6 && pools_.find(false, true) == nullptr) return {};
    if (given != nullptr) return given->bearer;
    const bool* by_nas = exposed_.find(message.subscriber, now_);
    const auto emergency = pools_.is_emergency(address);
    // Its PDN may be older than the capture.
    const bool accounted_for = by_nas != nullptr && !(message.joined_late && *by_nas);
    if (!emergency || (by_nas != nullptr && *by_nas)) return {accounted_for ? "none" : ""};
    if (own_pools_) expose(message.subscriber, false);
    return {*emergency ? "emergency" : "ims"};
  }

  void follow_cell(SeenUe& ue, const NasMessage& message) {
    const auto& name = message.name;
    const auto layer = nas::layer_of(name);
    if (name == "ATTACH REQUEST" || name == "TRACKING AREA UPDATE REQUEST" ||
        name == "REGISTRATION REQUEST") {
      on_cs_cell_.erase(ue.subscriber);
      const char* access = name == "REGISTRATION REQUEST" ? "nr" : "e-utran";
      Camp& camp = ue.camp;
      const bool changes =
          !camp.access.empty() && camp.access != access && name != "ATTACH REQUEST";
      if (camp.access != access || camp.cell != message.cell || camp.settled == Time::max())
        camp = {access,
                message.cell,
                now_ + (changes ? kLongestRetransmitted : kLongestInFlight),
                camp.moves + 1,
                changes,
                now_};
    } else if (message.pdu.get("redirect") == "e-utran") {
      ue.camp.settled = Time::max();
    } else if (layer == nas::Layer::mm || layer == nas::Layer::gmm || message.pdu.has("redirect")) {
      on_cs_cell_.store(ue.subscriber, true, now_);
    }
  }

  /// An anonymous call may be any UE's.
  void expose(const std::string& subscriber, bool by_nas) {
    for (const auto& key : {subscriber, std::string{}}) exposed_.store(key, by_nas, now_);
  }

  void release(const SeenUe& ue, const SeenBearer& bearer) {
    for (const auto& address : bearer.addresses)
      addresses_.store(address.text(), {{"released"}, ue.link}, now_);
  }

  void release_all(SeenUe& ue) {
    for (const auto& [identity, bearer] : std::exchange(ue.bearers, {})) release(ue, bearer);
  }

  /// Notes a default bearer with the addresses as NAS has them, and returns it with whole ones.
  SeenBearer give(SeenUe& ue, unsigned identity, SeenBearer given) {
    auto& bearer = ue.bearers[identity] = std::move(given);
    for (auto& address : bearer.addresses)
      address = nas::under_prefix(address, pools_.ipv6_prefix(bearer.pdn == "emergency"));
    for (const auto& address : bearer.addresses) {
      addresses_.store(
          address.text(),
          {{bearer.pdn, false, bearer.addresses, false, ue.plmn}, ue.link, ue.camp.moves}, now_);
    }
    const auto before = std::exchange(ue.last_addresses[bearer.pdn], bearer.addresses);
    bearer.new_address = !before.empty() && before != bearer.addresses;
    expose(ue.subscriber, true);
    return bearer;
  }

  Sighting follow(SeenUe& ue, const SessionFacts& facts) {
    auto sighting = facts.sighting;
    if (facts.ends_all) release_all(ue);
    if (facts.ends) release(ue, std::exchange(ue.bearers[*facts.ends], {}));
    if (facts.gives) sighting.bearer = give(ue, *facts.gives, sighting.bearer);
    return sighting;
  }

  SeenBearer follow(SeenUe& ue, const nas::Pdu& pdu, Side sender) {
    if (pdu.name == "ATTACH REQUEST" || leaves_eps(pdu, sender)) release_all(ue);
    const auto session = nas::session_part(pdu, sender == Side::ue);
    if (nas::layer_of(session.name) != nas::Layer::esm) return {};
    const auto apn = nas::apn_of(session.get("apn"));
    if (session.name == "PDN CONNECTIVITY REQUEST") {
      ue.asked[session.pti] = (session.byte("type") & 7) == nas::kEmergencyRequest;
      return {pdn_named(apn, ue.asked[session.pti]), true};
    }
    if (session.name == "ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST") {
      // A capture may lack the request.
      const auto asked = ue.asked.find(session.pti);
      return give(ue, session.identity,
                  {asked != ue.asked.end() ? pdn_named(apn, asked->second) : "", true,
                   nas::pdn_addresses_of(session.get("address"))});
    }
    const auto& named =
        ue.bearers[session.has("linked") ? session.byte("linked") & 0x0f : session.identity];
    if (session.name == "ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST")
      return ue.bearers[session.identity] = {named.pdn};
    if (session.name == "DEACTIVATE EPS BEARER CONTEXT ACCEPT") release(ue, named);
    return {named.pdn, named.is_default};
  }

  const ims::Directory& directory_;
  const Pools& pools_;
  bool own_pools_;
  bool nr_is_configured_;
  unsigned cs_cell_;
  std::string home_plmn_;
  Time now_{};
  Recent<SeenUe> ues_{kMaxEntries, Duration::max()};
  Recent<GivenAddress> addresses_{kMaxEntries, Duration::max()};
  /// The key in `ues_`, by subscriber.
  Recent<std::string> links_{kMaxEntries, Duration::max()};
  Recent<bool> on_cs_cell_{kMaxEntries, Duration::max()};
  Recent<bool> exposed_{kMaxEntries, Duration::max()};
};

}  // namespace

std::unique_ptr<Observer> make_observer(const Config& config) {
  return std::make_unique<LinkObserver>(config);
}

void describe_observer(Description& description) { describe_bearer_facts(description); }

}  // namespace fakeims::epc
