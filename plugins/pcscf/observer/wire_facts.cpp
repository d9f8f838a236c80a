#include "wire_facts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "dialog_fields.hpp"
#include "support/contacts.hpp"
#include "support/field_table.hpp"
#include "support/sip_message.hpp"

namespace fakeims::pcscf {
namespace {

using namespace support;
using Kind = FieldSpec::Kind;

struct Input {
  const Message& message;
  const WireFacts& facts;

  const sip::Message& sip() const { return sip_of(message); }
  Flow flow() const { return message.flow.value_or(Flow{}); }
  bool is_register() const { return sip().method() == "REGISTER"; }
  bool lives(const SeenRegistrationPtr& known) const {
    return known && known->expires > facts.time;
  }

  /// The set that the message ought to travel on.
  const SeenSet* due_set() const {
    const auto& known = facts.registration;
    if (!known) return nullptr;
    return is_register() && known->challenged ? known->temporary.get() : known->current.get();
  }
  /// Another network may have given the UE a name for its P-CSCF, which is never resolved here.
  Strings own_route(std::uint16_t port) const {
    Strings entries{fmt::format("<sip:{};lr>", Endpoint{flow().local.address, port}.text())};
    const auto routes =
        message.joined_late ? sip().addresses("Route") : std::vector<sip::NameAddr>{};
    if (!routes.empty() && !Address::parse(routes[0].uri.host) && routes[0].uri.is_sip())
      entries.push_back(fmt::format("<sip:{}:{};lr>", routes[0].uri.host, port));
    return entries;
  }
};
using In = const Input&;

template <typename Read>
Strings of_subscriber(In in, Read read) {
  const auto subscriber = in.facts.directory->by_name(in.message.subscriber);
  return subscriber ? read(*subscriber) : Strings{};
}

template <typename Pointer, typename Read>
Strings of(const Pointer& known, Read read) {
  return known ? read(*known) : Strings{};
}

/// TS 34.229-1 A.1.1 A7: the ISIM's first identity; else the default one if the UE is registered;
/// else the temporary one.
Strings emergency_identity(In in) {
  return of_subscriber(in, [&](const ims::Subscriber& subscriber) {
    const auto normal = in.lives(in.facts.normal) ? in.facts.normal->associated() : Strings{};
    Strings identities{!normal.empty() && !subscriber.has_isim ? normal[0]
                                                               : subscriber.registrable[0]};
    // Once the emergency registration stands, so does the identity that it was granted.
    if (in.lives(in.facts.sos)) {
      for (const auto& granted : in.facts.sos->associated()) {
        if (!contains(identities, granted)) identities.push_back(granted);
      }
    }
    return identities;
  });
}

Strings register_call_ids(In in) {
  // An empty value stands for a UE that never registered, so that the comparison is still made.
  Strings ids;
  for (const auto& known : {in.facts.normal, in.facts.sos}) {
    if (known) ids.emplace_back(known->call_id());
  }
  return ids.empty() ? Strings{""} : ids;
}

Strings is_initial(In in) {
  const auto& known = in.facts.registration;
  const bool refreshes = in.lives(known) && !known->current &&
                         known->call_id() == in.sip().call_id() &&
                         known->identity() == in.sip().to().uri.identity();
  return flag_value(in.is_register() && live_expiry(in.sip()) != 0U && !refreshes);
}

/// TS 24.229 5.1.6.4 says half. A UE's timer gets the leeway that the test cases give it.
Strings refresh_is_due(In in) {
  const auto& known = in.facts.registration;
  return flag_value(!in.lives(known) ||
                    (in.facts.time - known->renewed) * 3 >= known->expires - known->renewed);
}

Strings contact_kind(In in) {
  const auto contact = live_contact(in.sip());
  if (!contact) return {};
  if (!contact->uri.params.has("gr")) return {"address"};
  const auto text = contact->uri.identity() + ";gr=" + contact->uri.params.get("gr");
  for (const auto& known : {in.facts.normal, in.facts.sos}) {
    if (known && known->public_gruu() == text) return {"public-gruu"};
  }
  return {"other-gruu"};
}

bool announces(In in, bool SeenRegistration::*capability) {
  return (in.facts.normal && (*in.facts.normal).*capability) ||
         (in.facts.sos && (*in.facts.sos).*capability);
}

/// No value where the wire did not show the registration.
template <typename Read>
Strings was_given(In in, Read read) {
  const auto& known = in.facts.normal;
  return known && known->ever_granted ? flag_value(!((*known).*read)().empty()) : Strings{};
}

Assessment security_client(In in) {
  const auto header = in.message.excerpt("security-client");
  std::string problem = "no entry has alg=hmac-sha-1-96";
  for (const auto& entry : in.sip().list("Security-Client")) {
    const auto [name, params] = sip::TokenValue::parse(entry);
    if (name != "ipsec-3gpp" || !iequals(params.get("alg"), "hmac-sha-1-96")) continue;
    const auto offer = sip::Mechanism::parse(entry);
    const auto reserved = [](std::uint16_t port) { return port == 5060 || port == 5061; };
    if (!offer) {
      problem = offer.error();
    } else if (!contains({"des-ede3-cbc", "aes-cbc", "null"}, offer->ealg)) {
      problem = "ealg is " + offer->ealg;
    } else if (reserved(offer->port_c) || reserved(offer->port_s)) {
      problem = "5060 and 5061 cannot be protected ports";
    } else {
      return {Outcome::pass, header};
    }
  }
  return {Outcome::fail, in.sip().has("Security-Client") ? problem + ": " + header : header};
}

Assessment distinct_ports(In in) {
  const auto offers = sip::mechanisms(in.sip(), "Security-Client");
  if (offers.empty()) return {Outcome::not_observed, "no port is offered"};
  const auto source = in.flow().remote.port;
  const auto& offer = offers[0];
  return Assessment::of(offer.port_c != offer.port_s && offer.port_c != source &&
                            offer.port_s != source && offer.spi_c != offer.spi_s,
                        fmt::format("unprotected port {}, port-c {}, port-s {}, spi-c {}, spi-s {}",
                                    source, offer.port_c, offer.port_s, offer.spi_c, offer.spi_s));
}

/// Only a port that the UE itself offered as protected is known not to be its unprotected one.
Assessment unprotected_contact(In in) {
  const auto contact = live_contact(in.sip());
  auto offers = sip::mechanisms(in.sip(), "Security-Client");
  for (const auto& known : {in.facts.normal, in.facts.sos}) {
    if (known && known->current && !in.is_register())
      offers.push_back(known->current->ue.mechanism());
  }
  const int port = contact ? contact->uri.port.value_or(0) : 0;
  const bool is_protected = std::ranges::any_of(offers, [&](const sip::Mechanism& offer) {
    const bool single_port = offer.port_c == offer.port_s;
    return !single_port && (port == offer.port_c || port == offer.port_s);
  });
  return Assessment::of(!is_protected || port == in.flow().remote.port,
                        in.message.excerpt("contact"));
}

/// A UE whose protected ports are one number, as SIPp's are, uses that for everything.
bool sent_from_protected_port(In in) {
  const auto source = in.flow().remote;
  const auto owns = [&](const SeenSetPtr& set) {
    if (!set || set->address != source.address) return false;
    const auto& ports = set->ue;
    return ports.port_c != ports.port_s &&
           (source.port == ports.port_c || source.port == ports.port_s);
  };
  return std::ranges::any_of(std::array{in.facts.normal, in.facts.sos}, [&](const auto& known) {
    return known && (owns(known->current) || owns(known->refused));
  });
}

Assessment came_in_esp(In in) {
  const auto spi = static_cast<const SipMessage&>(in.message).spi;
  if (!spi && in.facts.esp_before)
    return {Outcome::fail, "it came plain, on SAs that have carried ESP"};
  if (!spi) return {Outcome::not_observed, "it came plain"};
  // Where the ports fit no set, the checks of the ports say so.
  const auto due = in.facts.due_spi.value_or(*spi);
  return Assessment::of(
      *spi == due,
      *spi == due ? fmt::format("it came in ESP, with SPI {}", due)
                  : fmt::format("wrong SPI: it has {}, and a packet between these ports bears {}",
                                *spi, due));
}

const FieldTable<Input> kTable{
    {
        {{"emergency", "It is an emergency REGISTER, or belongs to an emergency call", Kind::flag},
         [](In in) { return flag_value(in.facts.emergency); }},
        {{"subscriber", "The IMSI or user name of the subscriber"},
         [](In in) { return text_value(in.message.subscriber); }},
        {{"protected", "It used a protected port of the network", Kind::flag},
         [](In in) { return flag_value(in.facts.is_protected); }},
        {{"sa",
          "The registration whose SAs carried it; unknown if its ports match no SA",
          Kind::text,
          {"none", "normal", "emergency", "unknown"}},
         [](In in) { return Strings{in.facts.sa}; }},
        {{"esp", "It travelled in ESP", Kind::flag},
         [](In in) {
           return flag_value(static_cast<const SipMessage&>(in.message).spi.has_value());
         }},
        {{"sa.state",
          "Which set of the registration's SAs carried the message",
          Kind::text,
          {"temporary", "current", "old"}},
         [](In in) { return text_value(in.facts.sa_state); }},
        {{"ue-port.protected", "The UE's port is one of its protected ones", Kind::flag},
         [](In in) { return flag_value(sent_from_protected_port(in)); }},
        {{"challenged", "It is a REGISTER, and the one before it got a 401", Kind::flag},
         [](In in) {
           return flag_value(in.is_register() && in.facts.registration &&
                             in.facts.registration->challenged);
         }},
        {{"deregisters", "It is a REGISTER with an expiry of 0", Kind::flag},
         [](In in) { return flag_value(in.is_register() && live_expiry(in.sip()) == 0U); }},
        {{"initial",
          "It is a REGISTER that neither ends a registration nor refreshes one without SAs",
          Kind::flag},
         is_initial},
        {{"emergency-registered", "It is a request of a UE that has an emergency registration",
          Kind::flag},
         [](In in) { return flag_value(in.lives(in.facts.sos)); }},
        {{"via.new-branch", "No other request has had its branch", Kind::flag},
         [](In in) { return flag_value(!in.facts.branch_reused); }},
        {{"contact.kind",
          "Whether Contact is an address or a GRUU",
          Kind::text,
          {"address", "public-gruu", "other-gruu"}},
         contact_kind},
        {{"ue.gruu", "The UE supports GRUU, as declared or else as its REGISTER says", Kind::flag},
         [](In in) {
           return flag_value(announces(in, &SeenRegistration::gruu) ||
                             (in.is_register() && in.sip().lists("Supported", "gruu")));
         }},
        {{"ue.mtsi", "The UE supports MTSI, as declared or else as its REGISTER says", Kind::flag},
         [](In in) { return flag_value(announces(in, &SeenRegistration::mtsi)); }},

        {{"home-domain", "The configured domain"},
         [](In in) { return Strings{in.facts.directory->domain()}; }},
        {{"identity.private", "The subscriber's private identity"},
         [](In in) {
           return of_subscriber(in, [](const auto& s) { return Strings{s.private_identity}; });
         }},
        {{"identity.registrable", "The ISIM's public identities, or else the temporary one"},
         [](In in) { return of_subscriber(in, [](const auto& s) { return s.registrable; }); }},
        {{"identity.emergency", "The identity for emergencies"}, emergency_identity},
        {{"identity.registered", "P-Associated-URI of the normal registration"},
         [](In in) { return of(in.facts.normal, [](const auto& r) { return r.associated(); }); }},
        {{"identity.default", "The first identity in P-Associated-URI of the normal registration"},
         [](In in) {
           return of(in.facts.normal, [](const auto& r) {
             const auto all = r.associated();
             return all.empty() ? Strings{} : Strings{all[0]};
           });
         }},
        {{"identity.isim", "The subscriber has ISIM identities", Kind::flag},
         [](In in) {
           return of_subscriber(in, [](const auto& s) { return flag_value(s.has_isim); });
         }},

        {{"registration.kind",
          "Whether the message's registration is the normal or the emergency one"},
         [](In in) {
           return of(in.facts.registration,
                     [](const auto& r) { return Strings{r.emergency ? "emergency" : "normal"}; });
         }},
        {{"registration.due",
          "A third of the registration's time has passed, or there is no registration", Kind::flag},
         refresh_is_due},
        {{"registration.identity", "Whom the registration's first REGISTER named"},
         [](In in) {
           return of(in.facts.registration,
                     [](const auto& r) { return text_value(std::string(r.identity())); });
         }},
        {{"registration.call-id", "The Call-ID of the registration's last REGISTER"},
         [](In in) {
           return of(in.facts.registration,
                     [](const auto& r) { return text_value(std::string(r.call_id())); });
         }},
        {{"registration.call-ids", "The Call-IDs of the UE's normal and emergency registrations"},
         register_call_ids},
        {{"registration.cseq", "The CSeq of the registration's last REGISTER"},
         [](In in) {
           return of(in.facts.registration, [](const auto& r) { return number_value(r.cseq); });
         }},
        {{"registration.security-client",
          "The Security-Client of the registration's last REGISTER"},
         [](In in) {
           return of(in.facts.registration,
                     [](const auto& r) { return text_value(std::string(r.security_client())); });
         }},
        {{"registration.security-server",
          "The Security-Server of the SAs that the message ought to use"},
         [](In in) {
           return of(in.due_set(), [](const auto& s) { return Strings{s.security_server}; });
         }},
        {{"registration.port-c",
          "The UE's protected client port in the SAs that the message ought to use"},
         [](In in) {
           return of(in.due_set(), [](const auto& s) { return number_value(s.ue.port_c); });
         }},
        {{"registration.port-s",
          "The UE's protected server port in the SAs that the message ought to use"},
         [](In in) {
           return of(in.due_set(), [](const auto& s) { return number_value(s.ue.port_s); });
         }},
        {{"registration.spis", "The UE's two SPIs in the SAs that the message ought to use"},
         [](In in) {
           return of(in.due_set(), [](const auto& s) {
             return Strings{std::to_string(s.ue.spi_c), std::to_string(s.ue.spi_s)};
           });
         }},
        {{"registration.service-route", "The Service-Route of the normal registration"},
         [](In in) {
           return of(in.facts.normal, [](const auto& r) { return r.service_route(); });
         }},
        {{"pcscf.protected", "The Route entry for the network's protected server port"},
         [](In in) {
           return of(in.due_set(), [&](const auto& s) { return in.own_route(s.network.port_s); });
         }},
        {{"pcscf.unprotected", "The Route entry for the network's unprotected port"},
         [](In in) {
           return in.facts.unprotected_port == 0 ? Strings{}
                                                 : in.own_route(in.facts.unprotected_port);
         }},
        {{"pcscf.route", "The Route entry for the port that the message went to"},
         [](In in) { return in.own_route(in.flow().local.port); }},
        {{"registration.routed", "The normal registration was given a Service-Route", Kind::flag},
         [](In in) { return was_given(in, &SeenRegistration::service_route); }},
        {{"registration.gruu", "The normal registration was given a public GRUU", Kind::flag},
         [](In in) { return was_given(in, &SeenRegistration::public_gruu); }},
        {{"registration.min-expires", "The Min-Expires of the registration's last 423"},
         [](In in) {
           return of(in.facts.registration, [](const auto& r) {
             return r.min_expires != 0 ? number_value(r.min_expires) : Strings{};
           });
         }},
    },
    {
        {{"register.security-client",
          "Security-Client has an ipsec-3gpp entry with hmac-sha-1-96, a known ealg, both SPIs and "
          "both ports",
          "TS 33.203 7.2, annex H", "", "security-client"},
         security_client},
        {{"register.distinct-ports",
          "The unprotected port, port-c and port-s are three ports, and the two SPIs differ",
          "TS 33.203 7.1", "", "security-client"},
         distinct_ports},
        {{"contact.unprotected-port", "Contact has the UE's unprotected port, or none",
          "TS 24.229 5.1.1.2.1, 5.1.6.8.2", "", "contact"},
         unprotected_contact},
        {{"security.esp", "Packets on the protected ports are in ESP, with their port's SPI",
          "TS 33.203 7.1", "esp"},
         came_in_esp},
    }};

}  // namespace

Strings SeenRegistration::associated() const {
  Strings identities;
  for (const auto& each : sip::addresses_in(granted.texts(2)))
    identities.push_back(each.uri.identity());
  return identities;
}

Strings SeenRegistration::service_route() const {
  return route_value(sip::addresses_in(sip::split_outside_quotes(granted[1], ',')));
}

std::string SeenRegistration::public_gruu() const {
  if (granted[0].empty()) return {};
  const auto uri = sip::Uri::parse(granted[0]);
  return uri ? uri->identity() + ";gr=" + uri->params.get("gr") : "";
}

std::optional<Strings> WireFacts::field(const Message& message, std::string_view id) const {
  if (id.starts_with("dialog")) return dialog_field(message, *this, id);
  return kTable.field({message, *this}, id);
}

std::optional<Assessment> WireFacts::check(const Message& message, std::string_view id) const {
  return kTable.check({message, *this}, id);
}

void describe_facts(Description& description) {
  kTable.describe(description);
  describe_dialog_fields(description);
}

}  // namespace fakeims::pcscf
