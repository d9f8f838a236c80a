#include "observer.hpp"

#include <fmt/core.h>

#include <map>

#include "cells.hpp"
#include "element_audit.hpp"
#include "fakeims/base/recent.hpp"
#include "ims/directory.hpp"
#include "nas/link.hpp"
#include "nas/values.hpp"
#include "pools.hpp"
#include "support/assessments.hpp"
#include "support/field_table.hpp"
#include "support/nas_message.hpp"

namespace fakeims::epc {
namespace {

using namespace support;
using Kind = FieldSpec::Kind;

constexpr std::size_t kMaxEntries = 200'000;

struct SeenBearer {
  /// `ims`, `emergency` or `other`.
  std::string pdn;
  bool is_default = false;
  std::vector<Address> addresses;
  bool new_address = false;
  /// Where the UE had attached when it got the addresses.
  std::string plmn{};
};

struct Seen {
  /// Of a NAS message: the bearer or PDN that it is about. Of a SIP message: the PDN of its
  /// address, which may also be `released` or `none`; empty where that cannot be told.
  SeenBearer bearer;
  unsigned cs_cell = 0;
  bool detached = false;
  Strings flaws;
  std::string home_plmn;
  bool left_e_utra = false;
};

struct Input {
  const Message& message;
  const Seen& seen;

  const NasMessage* nas() const { return dynamic_cast<const NasMessage*>(&message); }
  const nas::Pdu& pdu() const {
    static const nas::Pdu kNone;
    return nas() != nullptr ? nas()->pdu : kNone;
  }
  Strings number_in(const char* name, const char* element, unsigned mask) const {
    return pdu().name == name ? number_value(pdu().byte(element) & mask) : Strings{};
  }
};
using In = const Input&;

Assessment on_bearer(In in, std::string_view wanted) {
  const auto& pdn = in.seen.bearer.pdn;
  const auto source = "it came from " + in.message.flow.value_or(Flow{}).remote.address.text();
  if (pdn.empty()) return {Outcome::not_observed, source + ", which tells no bearer"};
  if (pdn == "none") return {Outcome::fail, source + ", which is the address of no PDN"};
  return Assessment::of(pdn == wanted, fmt::format("{}, of the {} PDN", source, pdn));
}

Assessment on_cs_cell(In in) {
  const unsigned cell = in.nas() != nullptr ? in.nas()->cell : 0;
  if (cell == 0) return {Outcome::not_observed, "the UE does not say which cell it is on"};
  return Assessment::of(
      cell == in.seen.cs_cell,
      fmt::format("it is on cell {} ({}); the CS cell is {} ({})", cell, nas::access_of(cell),
                  in.seen.cs_cell, nas::access_of(in.seen.cs_cell)));
}

/// TS 24.008 10.5.4.5: a SETUP has to name its bearer.
Strings setup_type(In in) {
  const auto& pdu = in.pdu();
  if (pdu.name == "EMERGENCY SETUP") return {"emergency"};
  if (pdu.name != "SETUP") return {};
  return {!pdu.get("bearer").empty() && (pdu.byte("bearer") & 0x1f) == 0 ? "normal" : "other"};
}

const FieldTable<Input> kTable{
    {{{"pdn",
       "The PDN that a NAS message is about, or that a SIP message's address is of",
       Kind::text,
       {"ims", "emergency", "other", "released", "none"}},
      [](In in) { return text_value(in.seen.bearer.pdn); }},
     {{"pdn.address", "The addresses that a NAS message gives, or that were given for that PDN"},
      [](In in) {
        Strings texts;
        for (const auto& address : in.seen.bearer.addresses) texts.push_back(address.text());
        return texts;
      }},
     {{"pdn.plmn", "The PLMN that the UE had attached to when it got them"},
      [](In in) { return text_value(in.seen.bearer.plmn); }},
     {{"home-plmn", "The configured home network, on a SIP message"},
      [](In in) { return text_value(in.seen.home_plmn); }},
     {{"pdn.new-address", "They differ from those that this PDN of the UE had before", Kind::flag},
      [](In in) { return flag_value(in.seen.bearer.new_address); }},
     {{"default-bearer", "It is about a default bearer", Kind::flag},
      [](In in) { return flag_value(in.seen.bearer.is_default); }},
     {{"detached", "It is a DETACH REQUEST by which the UE leaves EPS", Kind::flag},
      [](In in) { return flag_value(in.seen.detached); }},
     {{"nas.flawed", "It fails the check nas.elements", Kind::flag},
      [](In in) { return flag_value(!in.seen.flaws.empty()); }},
     {{"apn", "The APN that it names"},
      [](In in) {
        return text_value(
            nas::apn_of(nas::session_part(in.pdu(), in.pdu().name != "ATTACH ACCEPT").get("apn")));
      }},
     {{"plmn", "The PLMN of an ATTACH ACCEPT"},
      [](In in) {
        return in.pdu().has("tai-list")
                   ? text_value(nas::plmn_of(in.pdu().get("tai-list").substr(1)))
                   : Strings{};
      }},
     {{"attach-type", "1 EPS, 2 combined, 6 emergency"},
      [](In in) { return in.number_in("ATTACH REQUEST", "type", 7); }},
     {{"detach-type", "Of a GMM DETACH REQUEST from the UE: 1 GPRS, 2 IMSI, 3 combined"},
      [](In in) { return in.number_in("GMM DETACH REQUEST", "type", 7); }},
     {{"service-type", "Of an EXTENDED SERVICE REQUEST; 2 is an emergency call over CS"},
      [](In in) { return in.number_in("EXTENDED SERVICE REQUEST", "type", 15); }},
     {{"cm-service-type", "Of a CM SERVICE REQUEST; 2 is an emergency call"},
      [](In in) { return in.number_in("CM SERVICE REQUEST", "type", 15); }},
     {{"category", "The bits of an emergency category", Kind::text, nas::category_names(0xff)},
      [](In in) { return nas::category_names(in.pdu().byte("category")); }},
     {{"setup-type",
       "Of a CS set-up; normal is a SETUP for speech",
       Kind::text,
       {"emergency", "normal", "other"}},
      setup_type},
     {{"called-number", "The number in a SETUP, with + if it is international"},
      [](In in) { return text_value(nas::called_party_of(in.pdu().get("number"))); }},
     {{"cs-access", "The access of the CS cell, on a NAS message", Kind::text, {"utran", "geran"}},
      [](In in) {
        return in.nas() != nullptr ? Strings{nas::access_of(in.seen.cs_cell)} : Strings{};
      }},
     {{"left-e-utra", "The UE of this SIP message has moved to the CS cell", Kind::flag},
      [](In in) { return flag_value(in.seen.left_e_utra); }},
     {{"cause", "The cause of a NAS message"},
      [](In in) {
        return in.pdu().has("cause") ? number_value(nas::cause_of(in.pdu())) : Strings{};
      }},
     {{"redirect", "Where an RRC release sends the UE", Kind::text, {"utran", "geran"}},
      [](In in) { return text_value(in.pdu().get("redirect")); }}},
    {{{"eps.emergency-bearer", "It comes from the address of the emergency PDN",
       "TS 24.229 5.1.6.1, L.2.2.6", kNas},
      [](In in) { return on_bearer(in, "emergency"); }},
     {{"eps.ims-bearer", "It comes from the address of the IMS PDN", "TS 24.229 L.2.2.1", kNas},
      [](In in) { return on_bearer(in, "ims"); }},
     {{"nas.elements", "Its information elements are well formed, and name this UE and its bearers",
       "TS 24.301 9.9, TS 24.008 10.5"},
      [](In in) { return without_flaws(in.seen.flaws); }},
     {{"cs.cell", "It is sent on the CS cell", "TS 34.229-1 21.3"}, on_cs_cell}}};

class BearerFacts final : public Facts {
 public:
  explicit BearerFacts(Seen seen) : seen_(std::move(seen)) {}

  std::optional<Strings> field(const Message& message, std::string_view id) const override {
    return kTable.field({message, seen_}, id);
  }
  std::optional<Assessment> check(const Message& message, std::string_view id) const override {
    return kTable.check({message, seen_}, id);
  }

 private:
  Seen seen_;
};

/// Only the request type makes a PDN the emergency one, whatever its APN.
std::string pdn_named(const nas::Pdu& session, bool emergency) {
  if (emergency) return "emergency";
  const auto apn = nas::apn_of(session.get("apn"));
  return apn.empty() || iequals(apn, "ims") || istarts_with(apn, "ims.") ? "ims" : "other";
}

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
        cs_cell_(cs_cell(config)),
        home_plmn_(config[kEpc]["plmn"].text_or("00101")) {}

  bool observe(const MessagePtr& any, Side sender, Time now) override {
    now_ = now;
    if (!any->flow || !any->malformed.empty()) return false;
    const auto message = NasMessage::from(any);
    if (!message) {
      Seen seen{.bearer = bearer_of(*any), .home_plmn = home_plmn_};
      seen.left_e_utra =
          on_cs_cell_.size() > 0 && on_cs_cell_.find(any->subscriber, now) != nullptr;
      if (seen.bearer.pdn == "emergency") any->begins_anew = false;
      any->facts.push_back(std::make_shared<BearerFacts>(std::move(seen)));
      return false;
    }
    const auto key = any->flow->remote.text();
    auto* known = ues_.find(key, now);
    SeenUe& ue = known != nullptr ? *known : ues_.store(key, {}, now);
    if (const auto subscriber = directory_.by_name(nas::imsi_of(message->pdu.get("identity")))) {
      ue.subscriber = subscriber->id;
    }
    // S1AP may have shown the IMSI in a message that is not reported.
    if (ue.subscriber.empty()) ue.subscriber = message->subscriber;
    message->subscriber = ue.subscriber;
    message->ue = ue.subscriber.empty() ? key : ue.subscriber;
    follow_cell(ue, message->pdu);
    const bool detaches = leaves_eps(message->pdu, sender);
    Seen seen{follow(ue, message->pdu, sender), cs_cell_, detaches && sender == Side::ue,
              ue.audit.see(message->pdu, sender)};
    message->ends_session =
        detaches || message->name == "RELEASE COMPLETE" ||
        message->name == "TRACKING AREA UPDATE REJECT" ||
        (message->name == "DEACTIVATE EPS BEARER CONTEXT ACCEPT" && seen.bearer.is_default);
    message->facts.push_back(std::make_shared<BearerFacts>(std::move(seen)));
    message->begins_anew = message->starts_over =
        message->name == "ATTACH REQUEST" && message->field("pdn") != Strings{"emergency"};
    return repeats(ue, *message);
  }

 private:
  struct SeenUe {
    std::string subscriber;
    std::string last;
    std::string setup;
    std::string plmn;
    /// Whether the request was for emergency, by procedure transaction.
    std::map<unsigned, bool> asked;
    std::map<unsigned, SeenBearer> bearers;
    /// By `SeenBearer::pdn`.
    std::map<std::string, std::vector<Address>> last_addresses;
    ElementAudit audit;
  };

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
  SeenBearer bearer_of(const Message& message) {
    const auto address = message.flow.value_or(Flow{}).remote.address;
    if (address.v6 && pools_.find(false, true) == nullptr) return {};
    const auto* given = addresses_.size() > 0 ? addresses_.find(address.text(), now_) : nullptr;
    if (given != nullptr) return *given;
    const bool* by_nas = exposed_.find(message.subscriber, now_);
    const auto emergency = pools_.is_emergency(address);
    // Its PDN may be older than the capture.
    const bool accounted_for = by_nas != nullptr && !(message.joined_late && *by_nas);
    if (!emergency || (by_nas != nullptr && *by_nas)) return {accounted_for ? "none" : ""};
    if (own_pools_) expose(message.subscriber, false);
    return {*emergency ? "emergency" : "ims"};
  }

  void follow_cell(const SeenUe& ue, const nas::Pdu& pdu) {
    const auto layer = nas::layer_of(pdu.name);
    if (pdu.name == "ATTACH REQUEST" || pdu.name == "TRACKING AREA UPDATE REQUEST") {
      on_cs_cell_.erase(ue.subscriber);
    } else if (layer == nas::Layer::mm || layer == nas::Layer::gmm || pdu.has("redirect")) {
      on_cs_cell_.store(ue.subscriber, true, now_);
    }
  }

  /// An anonymous call may be any UE's.
  void expose(const std::string& subscriber, bool by_nas) {
    for (const auto& key : {subscriber, std::string{}}) exposed_.store(key, by_nas, now_);
  }

  void release(const SeenBearer& bearer) {
    for (const auto& address : bearer.addresses)
      addresses_.store(address.text(), {"released"}, now_);
  }

  SeenBearer follow(SeenUe& ue, const nas::Pdu& pdu, Side sender) {
    if (pdu.name == "ATTACH REQUEST" || leaves_eps(pdu, sender)) {
      for (const auto& [identity, bearer] : std::exchange(ue.bearers, {})) release(bearer);
    }
    if (pdu.name == "ATTACH ACCEPT") ue.plmn = nas::plmn_of(pdu.get("tai-list").substr(1));
    const auto session = nas::session_part(pdu, sender == Side::ue);
    if (nas::layer_of(session.name) != nas::Layer::esm) return {};
    if (session.name == "PDN CONNECTIVITY REQUEST") {
      ue.asked[session.pti] = (session.byte("type") & 7) == nas::kEmergencyRequest;
      return {pdn_named(session, ue.asked[session.pti]), true};
    }
    if (session.name == "ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST") {
      // A capture may lack the request.
      const auto asked = ue.asked.find(session.pti);
      auto& bearer = ue.bearers[session.identity] = {
          asked != ue.asked.end() ? pdn_named(session, asked->second) : "", true};
      for (const auto& given : nas::pdn_addresses_of(session.get("address"))) {
        bearer.addresses.push_back(
            nas::under_prefix(given, pools_.ipv6_prefix(bearer.pdn == "emergency")));
      }
      for (const auto& address : bearer.addresses)
        addresses_.store(address.text(), {bearer.pdn, false, bearer.addresses, false, ue.plmn},
                         now_);
      const auto before = std::exchange(ue.last_addresses[bearer.pdn], bearer.addresses);
      bearer.new_address = !before.empty() && before != bearer.addresses;
      expose(ue.subscriber, true);
      return bearer;
    }
    const auto& named =
        ue.bearers[session.has("linked") ? session.byte("linked") & 0x0f : session.identity];
    if (session.name == "ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST")
      return ue.bearers[session.identity] = {named.pdn};
    if (session.name == "DEACTIVATE EPS BEARER CONTEXT ACCEPT") release(named);
    return {named.pdn, named.is_default};
  }

  const ims::Directory& directory_;
  const Pools& pools_;
  bool own_pools_;
  unsigned cs_cell_;
  std::string home_plmn_;
  Time now_{};
  Recent<SeenUe> ues_{kMaxEntries, Duration::max()};
  Recent<SeenBearer> addresses_{kMaxEntries, Duration::max()};
  Recent<bool> on_cs_cell_{kMaxEntries, Duration::max()};
  Recent<bool> exposed_{kMaxEntries, Duration::max()};
};

}  // namespace

std::unique_ptr<Observer> make_observer(const Config& config) {
  return std::make_unique<LinkObserver>(config);
}

void describe_observer(Description& description) { kTable.describe(description); }

}  // namespace fakeims::epc
