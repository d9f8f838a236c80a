#include "registration_observer.hpp"

#include <fmt/core.h>

#include <tuple>

#include "ims/card_refresh.hpp"
#include "sip/dialog.hpp"
#include "sip/sec_agree.hpp"
#include "support/assessments.hpp"
#include "support/contacts.hpp"
#include "support/field_table.hpp"
#include "support/sip_message.hpp"

namespace fakeims::scscf {

struct RegistrationHistory {
  struct Offer {
    std::uint32_t spi_c;
    std::uint32_t spi_s;
    std::uint32_t port_c;
  };

  /// Those that were challenged since the last other answer, the latest last.
  std::vector<Offer> offers;
  /// Of the last REGISTER.
  std::optional<std::uint32_t> cseq;
  /// Of the last 423.
  std::optional<std::uint32_t> min_expires;
  /// The Contact value that is bound; empty if none is.
  std::string contact;
  bool giba = false;

  /// The Call-ID and Session-ID of the last SUBSCRIBE that asked for a new subscription.
  Packed subscribed;
  /// Its dialog at the UE, once it has been accepted.
  std::optional<sip::KeptDialog> dialog;
};

namespace {

using namespace support;

constexpr std::size_t kMaxOffers = 8;

struct Known {
  const Message& message;
  const ims::Directory& directory;
  const RegistrationHistory& history;

  const sip::Message& sip() const { return sip_of(message); }
  std::optional<ims::Subscriber> subscriber() const {
    return directory.by_name(message.subscriber);
  }
};

/// TS 24.229 5.1.1.2.6.
bool asks_for_giba(const sip::Message& request) {
  return request.method() == "REGISTER" && !request.has("Authorization") &&
         sip::mechanisms(request, "Security-Client").empty();
}

/// The last offer is left out, since `registration.spis` and `registration.port-c` have it.
Strings earlier_offers(const Known& in, std::uint32_t RegistrationHistory::Offer::*member) {
  Strings values;
  for (const auto& offer : in.history.offers) {
    if (offer.*member != in.history.offers.back().*member)
      values.push_back(std::to_string(offer.*member));
  }
  return values;
}

template <typename Read>
Strings of_subscription(const Known& in, Read read) {
  return in.history.dialog ? read(in.history.dialog->restored()) : Strings{};
}

sip::NameAddr party(const std::string& value) {
  const auto parsed = sip::NameAddr::parse(value);
  return parsed ? *parsed : sip::NameAddr{};
}

Assessment asks_for_min_expires(const Known& in) {
  if (!in.history.min_expires) return {Outcome::not_observed, "no 423 with Min-Expires came"};
  const auto asked = live_expiry(in.sip());
  return Assessment::of(
      asked >= in.history.min_expires,
      fmt::format("it asks for {}, and Min-Expires was {}",
                  asked ? std::to_string(*asked) : "no expiry", *in.history.min_expires));
}

/// RFC 3261 10.3 step 7 and RFC 5626 6: any other Contact leaves the binding in place.
Assessment removes_its_contact(const Known& in) {
  const auto shown = in.message.excerpt("contact");
  if (in.sip().list("Contact") == Strings{"*"}) return {Outcome::pass, shown};
  const auto contacts = in.sip().addresses("Contact");
  if (contacts.empty()) return {Outcome::fail, shown};
  if (in.history.contact.empty()) return {Outcome::not_observed, "the wire did not show a binding"};
  const auto bound = party(in.history.contact);
  Assessment result{Outcome::fail, fmt::format("{}; it registered <{}>", shown, bound.uri.text)};
  for (const auto& each : contacts) {
    const auto same = [&](const char* name) {
      return bound.params.has(name) && iequals(each.params.get(name), bound.params.get(name));
    };
    // Over SAs, contact.same-imei finds this.
    if (in.history.giba && bound.params.has("+sip.instance") && each.params.has("+sip.instance") &&
        !same("+sip.instance"))
      return {Outcome::fail, shown + "; it registered " + bound.params.get("+sip.instance")};
    if (equivalent(each.uri, bound.uri) || (same("reg-id") && same("+sip.instance")))
      return {Outcome::pass, shown};
    if (each.uri.identity() == bound.uri.identity()) result.outcome = Outcome::warn;
  }
  return result;
}

/// TS 33.203 annex H, RFC 3329 2.2.
Assessment offer_is_sound(const Known& in) {
  Strings flaws;
  std::optional<sip::Mechanism> first;
  for (const auto& entry : in.sip().list("Security-Client")) {
    const auto [name, params] = sip::TokenValue::parse(entry);
    if (params.has("mediasec") || contains({"digest", "tls", "ipsec-ike", "ipsec-man"}, name))
      continue;
    const auto offer = sip::Mechanism::parse(entry);
    const auto ends = [](const sip::Mechanism& each) {
      return std::tie(each.spi_c, each.spi_s, each.port_c, each.port_s);
    };
    if (!offer) {
      flaws.push_back(offer.error());
    } else if (!contains({"hmac-md5-96", "hmac-sha-1-96", "hmac-sha2-256", "aes-gmac",
                          "aes-gmac-us", "null"},
                         offer->alg)) {
      flaws.push_back("alg is " + offer->alg);
    } else if (!contains({"des-ede3-cbc", "aes-cbc", "aes-gcm", "aes-gcm-us", "null"},
                         offer->ealg)) {
      flaws.push_back("ealg is " + offer->ealg);
    } else if (!first) {
      first = *offer;
    } else if (ends(*first) != ends(*offer)) {
      flaws.emplace_back("its entries differ in their SPIs or ports");
    }
    if (!flaws.empty()) break;
  }
  return without_flaws(flaws);
}

Assessment has_refreshed_values(const Known& in) {
  const auto old = in.subscriber();
  if (!old) return {Outcome::not_observed, "the subscriber is not configured"};
  const auto card = ims::refreshed(*old, in.directory.domain());
  const auto domain = ims::refreshed_domain(in.directory.domain());
  Strings flaws;
  const auto want = [&](const char* name, const char* field, const std::string& value) {
    if (const auto actual = join(in.message.field(field)); !iequals(actual, value))
      flaws.push_back(fmt::format("{} is '{}', and not {}", name, actual, value));
  };
  want("the Request-URI", "request-uri.identity", "sip:" + domain);
  want("To", "to", card.registrable[0]);
  want("username", "auth.username", card.private_identity);
  want("uri", "auth.uri", "sip:" + domain);
  want("realm", "auth.realm", domain);
  return without_flaws(flaws);
}

const FieldTable<Known> kHistoryTable{
    {
        {{"giba", "It is a REGISTER with neither Authorization nor an offer of SAs",
          FieldSpec::Kind::flag},
         [](const Known& in) { return flag_value(asks_for_giba(in.sip())); }},
        {{"identity.giba", "The subscriber is configured with auth: giba", FieldSpec::Kind::flag},
         [](const Known& in) {
           const auto subscriber = in.subscriber();
           return flag_value(subscriber && subscriber->auth == ims::Auth::giba);
         }},
        {{"identity.temporary", "The public identity that is derived from the IMSI"},
         [](const Known& in) {
           const auto subscriber = in.subscriber();
           if (!subscriber) return Strings{};
           // Without an IMSI there is nothing to derive it from.
           return subscriber->imsi.empty()
                      ? subscriber->registrable
                      : Strings{ims::temporary_identity(*subscriber, in.directory.domain())};
         }},
        {{"registration.giba", "The registration was granted to a REGISTER that asked for GIBA",
          FieldSpec::Kind::flag},
         [](const Known& in) { return flag_value(in.history.giba); }},
        {{"registration.next-cseq", "The CSeq of the registration's last REGISTER, plus one"},
         [](const Known& in) {
           return in.history.cseq ? number_value(*in.history.cseq + 1ULL) : Strings{};
         }},
        {{"registration.contact-port", "The port of the Contact that is bound, or 5060"},
         [](const Known& in) {
           if (in.history.contact.empty()) return Strings{};
           return number_value(party(in.history.contact).uri.port.value_or(sip::kDefaultPort));
         }},
        {{"registration.earlier-spi-c",
          "Each spi-c that challenged REGISTERs offered before the last one"},
         [](const Known& in) { return earlier_offers(in, &RegistrationHistory::Offer::spi_c); }},
        {{"registration.earlier-spi-s",
          "Each spi-s that challenged REGISTERs offered before the last one"},
         [](const Known& in) { return earlier_offers(in, &RegistrationHistory::Offer::spi_s); }},
        {{"registration.earlier-port-c",
          "Each port-c that challenged REGISTERs offered before the last one"},
         [](const Known& in) { return earlier_offers(in, &RegistrationHistory::Offer::port_c); }},

        {{"unsubscribes", "It is a SUBSCRIBE with an expiry of 0", FieldSpec::Kind::flag},
         [](const Known& in) {
           return flag_value(in.sip().method() == "SUBSCRIBE" &&
                             parse_number<std::uint32_t>(in.sip().header("Expires")) == 0U);
         }},
        {{"subscription", "It has the Call-ID of the UE's subscription to the reg event",
          FieldSpec::Kind::flag},
         [](const Known& in) {
           return flag_value(in.history.dialog && in.sip().call_id() == in.history.subscribed[0]);
         }},
        {{"subscription.call-id", "The Call-ID of the last SUBSCRIBE that began a subscription"},
         [](const Known& in) { return text_value(std::string(in.history.subscribed[0])); }},
        {{"subscription.session-id", "The subscription's Session-ID, without parameters"},
         [](const Known& in) { return text_value(std::string(in.history.subscribed[1])); }},
        {{"subscription.from", "Whom the subscription's From named"},
         [](const Known& in) {
           return of_subscription(
               in, [](const sip::Dialog& d) { return Strings{party(d.local).uri.identity()}; });
         }},
        {{"subscription.from-tag", "The UE's tag in the subscription's dialog"},
         [](const Known& in) {
           return of_subscription(
               in, [](const sip::Dialog& d) { return text_value(party(d.local).tag()); });
         }},
        {{"subscription.to", "Whom the subscription's To named"},
         [](const Known& in) {
           return of_subscription(
               in, [](const sip::Dialog& d) { return Strings{party(d.remote).uri.identity()}; });
         }},
        {{"subscription.to-tag", "The network's tag in the subscription's dialog"},
         [](const Known& in) {
           return of_subscription(
               in, [](const sip::Dialog& d) { return text_value(party(d.remote).tag()); });
         }},
        {{"subscription.target", "Whom the network's Contact named"},
         [](const Known& in) {
           return of_subscription(in, [](const sip::Dialog& d) {
             return Strings{party("<" + d.remote_target + ">").uri.identity()};
           });
         }},
        {{"subscription.route", "The route set of the subscription's dialog, normalised"},
         [](const Known& in) {
           return of_subscription(in, [](const sip::Dialog& d) {
             return route_value(sip::addresses_in(d.route_set));
           });
         }},
        {{"subscription.next-cseq",
          "The CSeq of the UE's last SUBSCRIBE in the subscription, plus one"},
         [](const Known& in) {
           return of_subscription(
               in, [](const sip::Dialog& d) { return number_value(d.local_sequence + 1ULL); });
         }},
    },
    {
        {{"register.min-expires", "It asks for at least the Min-Expires of the 423",
          "TS 24.229 5.1.1.2.1", "", "expires"},
         asks_for_min_expires},
        {{"register.offer-entries",
          "Each entry of Security-Client can be read, with known algorithms and the same SPIs and "
          "ports",
          "TS 33.203 7.2, annex H", "", "security-client"},
         offer_is_sound},
        {{"deregister.contact", "Contact is the one that is bound, or *",
          "TS 24.229 5.1.1.6.1, TS 34.229-1 C.30", "", "contact"},
         removes_its_contact},
        {{"register.refreshed-card",
          "Request-URI, To and Authorization have the domain and identities of the refreshed ISIM",
          "TS 24.229 C.4", "", "to"},
         has_refreshed_values},
    }};

class HistoryFacts final : public Facts {
 public:
  HistoryFacts(const ims::Directory& directory, std::shared_ptr<const RegistrationHistory> history)
      : directory_(directory), history_(std::move(history)) {}

  std::optional<Strings> field(const Message& message, std::string_view id) const override {
    return kHistoryTable.field({message, directory_, *history_}, id);
  }
  std::optional<Assessment> check(const Message& message, std::string_view id) const override {
    return kHistoryTable.check({message, directory_, *history_}, id);
  }

 private:
  const ims::Directory& directory_;
  std::shared_ptr<const RegistrationHistory> history_;
};

void follow_register(RegistrationHistory& history, const sip::Message& request,
                     const sip::Message& response) {
  if (response.status() == 401) {
    const auto offers = sip::mechanisms(request, "Security-Client");
    if (offers.empty()) return;
    if (history.offers.size() == kMaxOffers) history.offers.erase(history.offers.begin());
    history.offers.push_back({offers[0].spi_c, offers[0].spi_s, offers[0].port_c});
    return;
  }
  history.offers.clear();
  if (response.status() == 423)
    history.min_expires = parse_number<std::uint32_t>(response.header("Min-Expires"));
  if (!response.is_success() || !request.has("Contact")) return;
  history.giba = asks_for_giba(request);
  history.contact.clear();
  for (const auto& value : request.list("Contact")) {
    if (history.contact.empty() && contact_expiry(request, value) != 0) history.contact = value;
  }
}

void follow_subscribe(RegistrationHistory& history, const sip::Message& request) {
  if (request.to().tag().empty() &&
      sip::TokenValue::parse(request.header("Event")).token == "reg") {
    history.subscribed = {request.call_id(),
                          sip::TokenValue::parse(request.header("Session-ID")).token};
    history.dialog.reset();
  } else if (history.dialog && request.call_id() == history.subscribed[0]) {
    auto dialog = history.dialog->restored();
    dialog.local_sequence = request.cseq().number;
    history.dialog = sip::KeptDialog(dialog);
  }
}

void follow_answer(RegistrationHistory& history, const sip::Message& request,
                   const sip::Message& response) {
  if (request.method() == "REGISTER") return follow_register(history, request, response);
  if (response.is_success() && !history.dialog && request.call_id() == history.subscribed[0])
    history.dialog = sip::KeptDialog(sip::Dialog::calling(request, response));
}

}  // namespace

void RegistrationObserver::describe(Description& description) {
  kHistoryTable.describe(description);
}

void RegistrationObserver::observe(Message& message, Side sender, Time now) {
  if (!message.malformed.empty()) return;
  const auto& content = sip_of(message);
  const auto& method = content.method();
  const bool registers = method == "REGISTER";
  // These are held against the registration, and leave it as it is.
  const bool only_reads = method == "PUBLISH" || method == "INVITE" || method == "MESSAGE";
  if ((!registers && method != "SUBSCRIBE" && !only_reads) ||
      content.is_request() != (sender == Side::ue))
    return;
  const bool emergency = registers && message.field("emergency") == flag_value(true);
  const auto key = fingerprint(message.subscriber, emergency ? 1 : 0);
  const auto* known = histories_.find(key, now);
  const auto before = known != nullptr ? *known : std::make_shared<const RegistrationHistory>();
  if (content.is_request())
    message.facts.push_back(std::make_shared<HistoryFacts>(directory_, before));

  const bool tells = content.is_request() || (content.status() >= 200 && message.cause);
  if (!tells || message.subscriber.empty() || only_reads ||
      !seen_.add(fingerprint(message.transaction, content.status()), now))
    return;
  auto history = std::make_shared<RegistrationHistory>(*before);
  if (!content.is_request()) {
    follow_answer(*history, sip_of(*message.cause), content);
  } else if (registers) {
    history->cseq = content.cseq().number;
  } else {
    follow_subscribe(*history, content);
  }
  histories_.store(key, std::move(history), now);
}

}  // namespace fakeims::scscf
