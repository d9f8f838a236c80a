#include "observer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <set>

#include "capture_gaps.hpp"
#include "fakeims/base/recent.hpp"
#include "grant.hpp"
#include "ims/emergency.hpp"
#include "support/contacts.hpp"
#include "support/sip_message.hpp"
#include "unknown_subscribers.hpp"
#include "wire_facts.hpp"

namespace fakeims::pcscf {
namespace {

using namespace support;
using namespace std::chrono_literals;

constexpr std::size_t kMaxEntries = 1'000'000;
constexpr std::size_t kMaxAsked = 100'000;
constexpr std::size_t kMaxPlacesLeft = 4096;
constexpr Duration kTransactionLife = 5min;

/// The key of the emergency registration, from that of the same subscriber's normal one.
Fingerprint emergency_twin(Fingerprint normal) { return ~normal; }

Fingerprint key_of(std::string_view subscriber, bool emergency) {
  return emergency ? emergency_twin(fingerprint(subscriber)) : fingerprint(subscriber);
}

/// With no port it stands for the address.
Fingerprint key_of(const Endpoint& place) {
  const auto& bytes = place.address.bytes;
  return fingerprint({reinterpret_cast<const char*>(bytes.data()), place.address.v6 ? 16U : 4U},
                     place.port);
}

Fingerprint key_of(const Flow& flow) { return fingerprint(flow.remote.text() + flow.local.text()); }

/// Its address, and the protected ports of its sets.
std::vector<Endpoint> places_of(const SeenRegistration& known) {
  std::vector<Endpoint> places{{known.source}};
  for (const auto* set : {known.old.get(), known.current.get(), known.temporary.get()}) {
    if (set != nullptr)
      places.insert(places.end(), {{set->address, set->ue.port_c}, {set->address, set->ue.port_s}});
  }
  return places;
}

bool is_at(const SeenRegistrationPtr& known, const Endpoint& place) {
  return known && std::ranges::count(places_of(*known), place) > 0;
}

/// A request has the status 0.
Fingerprint key_of(std::string_view transaction, int status, Side sender) {
  return fingerprint(transaction, 2 * status + static_cast<int>(sender));
}

/// An ACK that is sent again may have a new branch. Each fork has its own responses, and each
/// reliable one is new.
Fingerprint repeat_key(const SipMessage& message, Side sender) {
  const auto& content = *message.sip;
  if (content.method() == "INVITE" && content.status() > 100 && content.status() < 300) {
    return key_of(
        concat({message.transaction, " ", content.to().tag(), " ", content.header("RSeq")}),
        content.status(), sender);
  }
  if (content.method() != "ACK") return key_of(message.transaction, content.status(), sender);
  return key_of(
      fmt::format("{} {} {} ACK", content.call_id(), content.cseq().number, content.to().tag()),
      content.status(), sender);
}

std::string nameless_ue(const SipMessage& request) {
  const auto contact = live_contact(*request.sip);
  return request.access_flow().remote.address.text() +
         (contact ? contact->params.get("+sip.instance") : "");
}

/// The To of a call that was forwarded names somebody else.
sip::Uri called_party(const sip::Message& request) {
  const auto called = request.addresses("P-Called-Party-ID");
  return called.empty() ? request.to().uri : called[0].uri;
}

class GmObserver final : public Observer {
 public:
  explicit GmObserver(const Config& config) : directory_(config.derived<ims::Directory>()) {}

  bool observe(const MessagePtr& any, Side sender, Time now) override {
    if (any->hidden && any->flow) gaps_.lose(any->flow->remote.address, now);
    const auto message = SipMessage::from(any);
    if (!message || !message->malformed.empty() || !message->flow) return false;
    now_ = now;
    calls_.forget_ended(now);
    asked_.forget(now);
    const auto& content = *message->sip;
    const auto key = repeat_key(*message, sender);
    if (!seen_.add(key, now)) {
      if (const auto* earlier = open_.find(key, now)) inherit(*message, **earlier);
      return true;
    }
    if (content.is_request() && content.method() != "ACK") open_.store(key, message, now);

    auto facts = std::make_shared<WireFacts>();
    facts->directory = &directory_;
    facts->time = now;
    facts->sender = sender;
    if (message->joined_late && sender == Side::ue) learn_protected_ports(*message);
    locate(*facts, *message, sender);
    if (content.is_request()) {
      see_request(*facts, message, sender);
    } else {
      see_response(*facts, *message, sender);
    }
    if (message->frame != 0)
      gaps_.mark(*message, *facts, sender, unknown_.has(message->subscriber, now));
    message->facts.push_back(std::move(facts));
    return false;
  }

 private:
  static void inherit(Message& repeat, const Message& original) {
    repeat.facts = original.facts;
    repeat.ue = original.ue;
    repeat.subscriber = original.subscriber;
  }

  static const WireFacts* facts_of(const Message& message) {
    for (const auto& facts : message.facts) {
      if (const auto* own = dynamic_cast<const WireFacts*>(facts.get())) return own;
    }
    return nullptr;
  }

  SeenRegistrationPtr registration(Fingerprint key) {
    const auto* known = registrations_.find(key, now_);
    return known != nullptr ? *known : nullptr;
  }

  /// Snapshots stay as they are, so a change makes a copy.
  template <typename Change>
  void update(const std::string& subscriber, bool emergency, Change change) {
    const auto key = key_of(subscriber, emergency);
    const auto known = registration(key);
    auto copy = known ? *known : SeenRegistration{subscriber, emergency};
    change(copy);
    const auto changed =
        registrations_.store(key, std::make_shared<const SeenRegistration>(std::move(copy)), now_);
    if (!known) return;
    const auto kept = places_of(*changed);
    for (const auto& place : places_of(*known)) {
      if (std::ranges::count(kept, place) == 0) leave(place);
    }
  }

  /// A place keeps its owner for a while, since a faulty UE goes on using it.
  void leave(const Endpoint& place) {
    left_.push_back(place);
    if (left_.size() <= kMaxPlacesLeft) return;
    const auto oldest = left_.front();
    left_.pop_front();
    const auto* owner = owners_.find(key_of(oldest), now_);
    if (owner != nullptr && !is_at(registration(*owner), oldest) &&
        !is_at(registration(emergency_twin(*owner)), oldest))
      owners_.erase(key_of(oldest));
  }

  /// The key of the normal registration that was last seen at its address.
  const Fingerprint* neighbour_of(const SipMessage& message) {
    return owners_.find(key_of(Endpoint{message.access_flow().remote.address}), now_);
  }

  /// A UE that registered before the capture began still repeats the network's ports.
  void learn_protected_ports(const SipMessage& message) {
    if (neighbour_of(message) != nullptr) return;
    for (const auto& server : sip::mechanisms(*message.sip, "Security-Verify")) {
      for (const auto port : {server.port_c, server.port_s}) {
        if (port != sip::kDefaultPort) protected_ports_.insert(port);
      }
    }
  }

  /// Finds the SA set that explains the message's ports.
  void locate(WireFacts& facts, const SipMessage& message, Side sender) {
    const auto flow = message.access_flow();
    facts.is_protected = message.spi || protected_ports_.contains(flow.local.port);
    if (!facts.is_protected) unprotected_port_ = flow.local.port;
    facts.unprotected_port = unprotected_port_;
    if (!facts.is_protected) return;
    if (sender == Side::network && flow.reliable()) opened_by_network_.add(key_of(flow), now_);
    facts.sa = "unknown";
    const auto* key = owners_.find(key_of(flow.remote), now_);
    facts.registration = key != nullptr ? registration(*key) : nullptr;
    if (!facts.registration) return;
    const auto& known = *facts.registration;
    const auto carrier = sender == Side::ue ? flow.carrier : Carrier::tcp;
    const auto carried = [&](const SeenSetPtr& set) {
      // TS 33.203 7.1: only the network opens a connection between its port-c and the UE's port-s.
      if (set && sender == Side::ue && flow.local.port == set->network.port_c &&
          !opened_by_network_.has(key_of(flow), now_))
        return false;
      return set && set->address == flow.remote.address &&
             sip::carries_uplink({set->ue.mechanism(), set->network.mechanism()}, carrier,
                                 flow.remote.port, flow.local.port);
    };
    // A UE that reuses its ports has several sets on them. The SPI decides, or else the newest.
    const SeenSet* found = nullptr;
    const auto spi_of = [&](const SeenSet& set) {
      return sender == Side::ue ? set.network.mechanism().spi_at(flow.local.port)
                                : set.ue.mechanism().spi_at(flow.remote.port);
    };
    const auto consider = [&](const SeenSetPtr& set, const char* state, bool preferred) {
      if (!carried(set)) return;
      if (found != nullptr && message.spi != spi_of(*set) &&
          (message.spi == spi_of(*found) || !preferred))
        return;
      found = set.get();
      facts.sa_state = state;
    };
    if (sender == Side::network || !message.sip->is_request()) consider(known.ended, "old", true);
    consider(known.old, "old", true);
    consider(known.current, "current", true);
    consider(known.temporary, "temporary", message.sip->method() == "REGISTER");
    if (found == nullptr) return;
    facts.sa = known.emergency ? "emergency" : "normal";
    facts.due_spi = spi_of(*found);
    facts.esp_before = found->carried_esp;
    if (message.spi) found->carried_esp = true;
  }

  void see_request(WireFacts& facts, const SipMessagePtr& message, Side sender) {
    const auto& request = *message->sip;
    const bool begins_call = calls_.begins_call(*message, sender, now_);
    facts.in_callback = begins_call && sender == Side::network;
    if (request.method() != "REGISTER" && !begins_call)
      facts.call = calls_.find(*message, sender, now_);
    if (request.method() == "REGISTER") {
      facts.emergency = facts.sa == "emergency" || ims::is_emergency_register(request);
    } else {
      facts.emergency =
          facts.call ? facts.call->emergency
                     : ims::is_emergency_target(request.uri(), directory_.emergency_numbers());
    }
    identify(facts, *message, sender);
    if (begins_call)
      calls_.begin({message, {message->sip, end_of(sender)}, facts.sa, facts.emergency, now_});
    if (facts.call) calls_.follow(facts.call, *message, sender, now_);
    if (sender == Side::network) {
      asked_.store(request.call_id(), message, now_);
      asked_.store(request.via().branch(), message, now_);
      return;
    }
    if (begins_call && facts.emergency && facts.sos && facts.sos->expires > now_)
      message->emergency_registered = facts.sos->since;
    const auto* branch = request.via().params.find("branch");
    if (request.method() != "ACK" && request.method() != "CANCEL" && branch != nullptr &&
        !branch->empty())
      facts.branch_reused = !branches_.add(fingerprint(*branch), now_);
    if (request.method() != "REGISTER") return;
    if (!facts.emergency && !facts.is_protected) tell_fresh_start(*message, facts.normal);
    record_register(facts, *message);
  }

  /// For an unprotected REGISTER without sos.
  void tell_fresh_start(SipMessage& message, const SeenRegistrationPtr& known) const {
    const auto& request = *message.sip;
    // Neither a refresh, nor an emergency REGISTER that lacks its sos, which has another identity.
    const bool same_identity = known && request.to().uri.identity() == known->identity();
    const bool answers =
        known && known->challenged && !request.credentials().params.get("response").empty();
    message.starts_over =
        !known || (same_identity && !answers && !known->must_retry &&
                   (request.call_id() != known->call_id() || request.cseq().number <= known->cseq));
    if (!same_identity || live_expiry(request) == 0U) return;
    const bool given_up = known->ever_granted && known->expires <= now_ && !known->challenged;
    // A barred identity serves only a normal registration (TS 24.229 5.1.6.2).
    const auto usable = message.starts_over ? known->associated() : Strings{};
    const bool restarts = !usable.empty() && !contains(usable, request.to().uri.identity());
    message.begins_anew =
        given_up || restarts || known->source != message.access_flow().remote.address;
  }

  /// Sets the message's subscriber and UE, and the registrations that bear on it.
  void identify(WireFacts& facts, SipMessage& message, Side sender) {
    const auto& request = *message.sip;
    const bool is_register = request.method() == "REGISTER";
    const bool on_set = !facts.sa_state.empty();
    std::optional<ims::SubscriberId> claimed;
    if (is_register) {
      claimed = directory_.id_registering(request);
    } else if (!on_set && !facts.call) {
      claimed = sender == Side::ue ? directory_.id_sending(request)
                                   : directory_.id_by_identity(called_party(request));
    }
    const bool unnamed = message.frame != 0 && !claimed && !on_set && !facts.call;
    const auto unknown = unnamed ? unknown_owner(request, sender) : std::string{};
    if (claimed) {
      message.subscriber = claimed->id;
    } else if (!unknown.empty()) {
      message.subscriber = unknown;
    } else if (facts.registration) {
      message.subscriber = facts.registration->subscriber;
    } else if (facts.call) {
      message.subscriber = facts.call->invite->subscriber;
    }
    message.ue = !message.subscriber.empty() ? message.subscriber : nameless_ue(message);
    if (facts.call) message.ue = facts.call->invite->ue;

    // An anonymous request is compared with the registrations that were last seen at its address.
    const auto* neighbour = message.subscriber.empty() ? neighbour_of(message) : nullptr;
    const auto normal = neighbour != nullptr ? *neighbour : key_of(message.subscriber, false);
    facts.normal = registration(normal);
    facts.sos = registration(emergency_twin(normal));
    if (is_register || !on_set) facts.registration = facts.emergency ? facts.sos : facts.normal;
  }

  std::string unknown_owner(const sip::Message& request, Side sender) {
    if (sender == Side::network) return unknown_.owner(called_party(request), now_);
    return request.method() == "REGISTER" ? unknown_.registering(request, now_)
                                          : unknown_.sending(request, now_);
  }

  void record_register(const WireFacts& facts, const SipMessage& message) {
    if (message.subscriber.empty()) return;
    const auto& request = *message.sip;
    owners_.store(key_of(Endpoint{message.access_flow().remote.address}),
                  key_of(message.subscriber, false), now_);
    update(message.subscriber, facts.emergency, [&](SeenRegistration& known) {
      const bool begins = known.identity().empty() || (!facts.is_protected && !known.challenged);
      known.asked = {begins ? std::string_view(request.to().uri.identity()) : known.identity(),
                     request.call_id(), sip::canonical_mechanisms(request, "Security-Client")};
      known.cseq = request.cseq().number;
      known.source = message.access_flow().remote.address;
      known.gruu = request.lists("Supported", "gruu");
      known.mtsi = icontains(message.own_field("contact.icsi"), ims::kMmtelIcsi);
    });
  }

  void see_response(WireFacts& facts, SipMessage& message, Side sender) {
    const auto& response = *message.sip;
    const auto asker = sender == Side::ue ? Side::network : Side::ue;
    const auto key = key_of(message.transaction, 0, asker);
    const auto* open = open_.find(key, now_);
    SipMessagePtr request = open != nullptr ? *open : nullptr;
    if (message.concludes) open_.erase(key);
    // A UE's response that echoes wrongly is still compared with what it most likely answers.
    if (!request && sender == Side::ue) {
      const auto* likely = asked_.find(response.via().branch(), now_);
      if (likely == nullptr) likely = asked_.find(response.call_id(), now_);
      if (likely != nullptr) request = *likely;
    }
    const auto call =
        response.method() != "REGISTER" ? calls_.find(message, sender, now_) : nullptr;
    // Each fork may send a 2xx of its own (RFC 3261 13.2.2.4).
    if (!request && call && call->invite->transaction == message.transaction)
      request = call->invite;
    if (call) calls_.follow(call, message, sender, now_);
    const auto* asked = request ? facts_of(*request) : nullptr;
    if (asked == nullptr) return;
    message.cause = request;
    message.call_began = request->call_began;
    message.ue = request->ue;
    message.subscriber = request->subscriber;
    facts.emergency = asked->emergency;
    facts.call = asked->call;
    // The INVITE knew of no dialog yet, but a later fork's 2xx has to be told from the first.
    if (!facts.call && call && response.is_success() && call->dialogs.dialogs().size() > 1)
      facts.call = call;
    if (!call && asked->call) message.call = request->call;
    if (sender == Side::ue) {
      // Its answers to a call are compared with its earlier ones, and with its registration.
      if (!facts.call) facts.call = call;
      facts.normal = asked->normal;
      facts.sos = asked->sos;
      return;
    }
    if (response.method() == "REGISTER" && !message.subscriber.empty()) {
      if (message.frame != 0) unknown_.grant(message.subscriber, response, now_);
      update(message.subscriber, facts.emergency,
             [&](SeenRegistration& known) { record_answer(known, *request, *asked, response); });
    }
  }

  void record_answer(SeenRegistration& known, const SipMessage& request, const WireFacts& asked,
                     const sip::Message& response) {
    if (response.status() < 200) return;
    const auto temporary = std::exchange(known.temporary, nullptr);
    known.challenged = response.status() == 401;
    known.must_retry = response.status() == 420 || response.status() == 423;
    if (known.challenged) return record_challenge(known, request, response);
    if (response.status() == 423)
      known.min_expires = parse_number<std::uint32_t>(response.header("Min-Expires")).value_or(0);
    if (!response.is_success() && temporary) known.refused = temporary;
    if (!response.is_success() || !request.sip->has("Contact")) return;
    if (asked.sa_state == "temporary") known.old = std::exchange(known.current, temporary);
    if (known.expires <= now_ || asked.sa_state == "temporary") known.since = now_;
    known.ever_granted = true;
    known.renewed = now_;
    const auto [seconds, gruu] = grant_in(response, *request.sip);
    known.expires = now_ + std::chrono::seconds(seconds);
    // TS 33.203 7.4.2a: the sets go with the registration.
    known.ended = known.expires == now_ ? known.current : nullptr;
    if (known.expires == now_) known.current = known.old = nullptr;
    const auto route = join(response.list("Service-Route"));
    const auto associated = response.list("P-Associated-URI");
    std::vector<std::string_view> granted{gruu.empty() ? known.granted[0] : std::string_view(gruu),
                                          route};
    granted.insert(granted.end(), associated.begin(), associated.end());
    known.granted = Packed(granted);
  }

  void record_challenge(SeenRegistration& known, const SipMessage& request,
                        const sip::Message& response) {
    const auto agreement = sip::agree(sip::mechanisms(*request.sip, "Security-Client"),
                                      sip::mechanisms(response, "Security-Server"));
    if (!agreement) return;
    const auto ue = request.access_flow().remote.address;
    known.temporary = std::make_shared<const SeenSet>(
        SeenSet{ue, SeenSet::End::of(agreement->ue), SeenSet::End::of(agreement->network),
                sip::canonical_mechanisms(response, "Security-Server")});
    protected_ports_.insert({agreement->network.port_c, agreement->network.port_s});
    for (const auto port : {agreement->ue.port_c, agreement->ue.port_s}) {
      owners_.store(key_of(Endpoint{ue, port}), key_of(known.subscriber, known.emergency), now_);
    }
  }

  const ims::Directory& directory_;
  Time now_{};
  RecentKeys seen_{kMaxEntries, kTransactionLife};
  /// The requests that have had no final response.
  Recent<SipMessagePtr, Fingerprint> open_{kMaxEntries, kTransactionLife};
  /// The network's requests, by branch and by Call-ID.
  Recent<SipMessagePtr> asked_{kMaxAsked, kTransactionLife};
  RecentKeys branches_{kMaxEntries, kTransactionLife};
  Recent<SeenRegistrationPtr, Fingerprint> registrations_{kMaxEntries, Duration::max()};
  /// The registration of a UE's protected port, and the subscriber last seen at an address.
  Recent<Fingerprint, Fingerprint> owners_{3 * kMaxEntries, Duration::max()};
  std::deque<Endpoint> left_;
  SeenCalls calls_;
  RecentKeys opened_by_network_{kMaxEntries, Duration::max()};

  std::set<std::uint16_t> protected_ports_;
  std::uint16_t unprotected_port_ = 0;
  UnknownSubscribers unknown_{directory_};
  CaptureGaps gaps_;
};

}  // namespace

std::unique_ptr<Observer> make_observer(const Config& config) {
  return std::make_unique<GmObserver>(config);
}

void describe_observer(Description& description) { describe_facts(description); }

}  // namespace fakeims::pcscf
