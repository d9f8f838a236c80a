// The fields that a SIP message's bytes and addresses alone decide.

#include <fmt/core.h>
#include <utility>

#include "fakeims/base/utf8.hpp"
#include "ims/access_network.hpp"
#include "ims/emergency.hpp"
#include "sip/option_tags.hpp"
#include "sip/sec_agree.hpp"
#include "support/contacts.hpp"
#include "support/field_table.hpp"
#include "support/sip_message.hpp"

namespace fakeims::support {
namespace {

using In = const SipMessage&;
using Kind = FieldSpec::Kind;

constexpr std::string_view kHeader = "header.";
constexpr std::string_view kList = "list.";
constexpr std::string_view kAuth = "auth.";

template <typename Read>
Strings of_contact(In in, Read read) {
  const auto contact = live_contact(*in.sip);
  return contact ? read(*contact) : Strings{};
}

template <typename Number>
Strings of_offer(In in, Number sip::Mechanism::*member) {
  Strings values;
  for (const auto& mechanism : sip::mechanisms(*in.sip, "Security-Client")) {
    const auto value = std::to_string(mechanism.*member);
    if (!contains(values, value)) values.push_back(value);
  }
  return values;
}

Strings identities(const std::vector<sip::NameAddr>& addresses) {
  Strings values;
  for (const auto& address : addresses) values.push_back(address.uri.identity());
  return values;
}

Strings tokens(In in, std::string_view header) {
  Strings values;
  for (const auto& item : in.sip->list(header))
    values.push_back(sip::TokenValue::parse(item).token);
  return values;
}

Strings icsis(In in, std::string_view header) {
  Strings values;
  for (const auto& item : in.sip->list(header)) {
    for (const auto& icsi : split(sip::param_of(item, "+g.3gpp.icsi-ref"), ',')) {
      values.push_back(sip::percent_decoded(icsi));
    }
  }
  return values;
}

/// Each Via in one spelling, less what a receiver may add (RFC 3261 18.2.1, RFC 3581).
Strings via_path(In in) {
  Strings hops;
  for (const auto& value : in.sip->list("Via")) {
    const auto via = sip::Via::parse(value);
    hops.push_back(via ? via->transport + " " + via->sent_by() + ";branch=" + via->branch()
                       : value);
  }
  return {join(hops)};
}

/// RFC 3966 5.1.5: a domain, or the leading digits of a global number.
std::string phone_context(const sip::Uri& uri) {
  const auto params = uri.is_sip() ? sip::Params::parse(uri.user) : uri.params;
  const auto context = sip::percent_decoded(params.get("phone-context"));
  return context.starts_with('+') ? sip::Uri{.scheme = "tel", .user = context}.number() : context;
}

/// TS 24.229 5.1.2A.1.2: a number in a SIP URI is marked as one, and a local one has its context.
bool well_formed_callee(const sip::Uri& uri) {
  if (uri.scheme != "tel" && !uri.is_sip()) return false;
  if (uri.number().empty()) return uri.is_sip();
  const auto user = lower(uri.params.get("user"));
  if (uri.is_sip() && user != "phone" && user != "dialstring") return false;
  return uri.number().starts_with('+') ||
         (uri.is_sip() ? sip::Params::parse(uri.user) : uri.params).has("phone-context");
}

/// RFC 3840 9: a tag without a value is true.
Strings true_features(const sip::Params& params) {
  Strings names;
  for (const auto& [name, value] : params.items()) {
    if (value.empty() || iequals(value, "TRUE")) names.push_back(name);
  }
  return names;
}

Strings unknown_tags(In in) {
  auto tags = sip::unsupported_tags(*in.sip, "Require");
  for (auto& tag : sip::unsupported_tags(*in.sip, "Proxy-Require")) {
    if (!icontains(tags, tag)) tags.push_back(std::move(tag));
  }
  return tags;
}

const FieldTable<SipMessage> kTable{{
    {{"method", "The method, also of a response"},
     [](In in) { return text_value(in.sip->method()); }},
    {{"status", "A response's status"},
     [](In in) { return in.sip->is_request() ? Strings{} : number_value(in.sip->status()); }},
    {{"transport", "The transport that carried the message", Kind::text, {"UDP", "TCP"}},
     [](In in) { return Strings{std::string(to_string(in.access_flow().carrier))}; }},
    {{"ue-address", "The UE's IP address, as a URI has it"},
     [](In in) { return Strings{in.access_flow().remote.address.host()}; }},
    {{"ue-port", "The UE's port"},
     [](In in) { return number_value(in.access_flow().remote.port); }},
    {{"request-uri", "The Request-URI as sent"},
     [](In in) { return text_value(in.sip->uri().text); }},
    {{"request-uri.identity", "Whom the Request-URI names, normalised and without parameters",
      Kind::case_sensitive},
     [](In in) { return text_value(in.sip->uri().identity()); }},
    {{"request-uri.number", "The telephone number in the Request-URI"},
     [](In in) { return text_value(in.sip->uri().number()); }},
    {{"request-uri.phone-context", "The Request-URI's phone-context, without visual separators"},
     [](In in) { return text_value(phone_context(in.sip->uri())); }},
    {{"request-uri.sos", "The Request-URI is urn:service:sos or a sub-service", Kind::flag},
     [](In in) { return flag_value(ims::is_sos_urn(in.sip->uri().text)); }},
    {{"request-uri.known-sos", "The sos URN has no sub-service, or a registered one", Kind::flag},
     [](In in) { return flag_value(ims::is_known_sos_urn(in.sip->uri().text)); }},
    {{"request-uri.mangled-sos",
      "The Request-URI was made from an sos URN, as sip:urn:service:sos@domain is", Kind::flag},
     [](In in) { return flag_value(ims::is_mangled_sos_urn(in.sip->uri().text)); }},
    {{"request-uri.host", "The Request-URI's host, if it is a SIP URI"},
     [](In in) { return text_value(in.sip->uri().host); }},
    {{"request-uri.dialable",
      "The Request-URI is a SIP or tel URI with the parameters that a number needs", Kind::flag},
     [](In in) { return flag_value(well_formed_callee(in.sip->uri())); }},
    {{"via.transport", "The top Via's transport"},
     [](In in) { return text_value(in.sip->via().transport); }},
    {{"via.host", "The top Via's host"}, [](In in) { return text_value(in.sip->via().host); }},
    {{"via.literal", "The top Via's host is an IP address", Kind::flag},
     [](In in) { return flag_value(Address::parse(in.sip->via().host).has_value()); }},
    {{"via.port", "The top Via's port, or 5060"},
     [](In in) { return number_value(in.sip->via().port_or_default()); }},
    {{"via.sent-by", "The top Via's host and port"},
     [](In in) { return Strings{in.sip->via().sent_by()}; }},
    {{"via.branch", "The top Via's branch"},
     [](In in) { return text_value(in.sip->via().branch()); }},
    {{"via.cookie", "The branch starts with z9hG4bK, in this letter case", Kind::flag},
     [](In in) { return flag_value(in.sip->via().branch().starts_with(sip::kBranchCookie)); }},
    {{"via.params", "The names of the top Via's parameters"},
     [](In in) { return in.sip->via().params.names(); }},
    {{"via.rport", "The value of the top Via's rport"},
     [](In in) { return text_value(in.sip->via().params.get("rport")); }},
    {{"via.count", "How many Via values there are"},
     [](In in) { return number_value(in.sip->list("Via").size()); }},
    {{"via.path", "Every Via, normalised"}, via_path},
    {{"route", "Every Route entry, normalised"},
     [](In in) { return route_value(in.sip->addresses("Route")); }},
    {{"record-route", "Every Record-Route entry, normalised"},
     [](In in) { return route_value(in.sip->addresses("Record-Route")); }},
    {{"from", "Whom From names", Kind::case_sensitive},
     [](In in) { return text_value(in.sip->from().uri.identity()); }},
    {{"from.display", "The display name in From"},
     [](In in) { return text_value(in.sip->from().display); }},
    {{"from.anonymous", "From is a SIP URI with the display name Anonymous", Kind::flag},
     [](In in) {
       return flag_value(in.sip->from().uri.is_sip() &&
                         iequals(in.sip->from().display, "anonymous"));
     }},
    {{"from.tag", "The From tag"}, [](In in) { return text_value(in.sip->from().tag()); }},
    {{"to", "Whom To names", Kind::case_sensitive},
     [](In in) { return text_value(in.sip->to().uri.identity()); }},
    {{"to.number", "The telephone number in To"},
     [](In in) { return text_value(in.sip->to().uri.number()); }},
    {{"to.dialable", "To is a SIP or tel URI with the parameters that a number needs", Kind::flag},
     [](In in) { return flag_value(well_formed_callee(in.sip->to().uri)); }},
    {{"to.sos", "To is urn:service:sos or a sub-service", Kind::flag},
     [](In in) { return flag_value(ims::is_sos_urn(in.sip->to().uri.text)); }},
    {{"to.tag", "The To tag"}, [](In in) { return text_value(in.sip->to().tag()); }},
    {{"call-id", "The Call-ID", Kind::case_sensitive},
     [](In in) { return text_value(in.sip->call_id()); }},
    {{"cseq", "The CSeq number"}, [](In in) { return number_value(in.sip->cseq().number); }},
    {{"cseq.method", "The CSeq method", Kind::case_sensitive},
     [](In in) { return text_value(in.sip->cseq().method); }},
    {{"expires", "Contact's expires, or else Expires"},
     [](In in) {
       const auto seconds = live_expiry(*in.sip);
       return seconds ? number_value(*seconds) : Strings{};
     }},
    {{"contact.count", "How many Contact values there are"},
     [](In in) { return number_value(in.sip->list("Contact").size()); }},
    {{"contact.scheme", "The first Contact's URI scheme"},
     [](In in) { return of_contact(in, [](const auto& c) { return Strings{c.uri.scheme}; }); }},
    {{"contact.host", "The first Contact's host"},
     [](In in) { return of_contact(in, [](const auto& c) { return Strings{c.uri.host}; }); }},
    {{"contact.port", "The first Contact's port, or 5060"},
     [](In in) {
       return of_contact(
           in, [](const auto& c) { return number_value(c.uri.port.value_or(sip::kDefaultPort)); });
     }},
    {{"contact.uri-params", "The names of Contact's parameters inside the angle brackets"},
     [](In in) { return of_contact(in, [](const auto& c) { return c.uri.params.names(); }); }},
    {{"contact.params", "The names of Contact's parameters outside the angle brackets"},
     [](In in) { return of_contact(in, [](const auto& c) { return c.params.names(); }); }},
    {{"contact.features", "Contact's feature tags: the parameters with no value, or with TRUE"},
     [](In in) { return of_contact(in, [](const auto& c) { return true_features(c.params); }); }},
    {{"contact.imei", "Contact's +sip.instance is an IMEI URN of RFC 7254", Kind::flag},
     [](In in) {
       return of_contact(in, [](const auto& c) {
         return flag_value(ims::is_imei_instance(c.params.get("+sip.instance")));
       });
     }},
    {{"contact.icsi", "The service identifiers (ICSIs) in Contact"},
     [](In in) { return icsis(in, "Contact"); }},
    {{"accept-contact.icsi", "The ICSIs of Accept-Contact"},
     [](In in) { return icsis(in, "Accept-Contact"); }},
    {{"accept-contact.features",
      "Accept-Contact's feature tags: the parameters with no value, or with TRUE"},
     [](In in) {
       Strings names;
       for (const auto& item : in.sip->list("Accept-Contact")) {
         for (auto& name : true_features(sip::TokenValue::parse(item).params))
           names.push_back(std::move(name));
       }
       return names;
     }},
    {{"p-preferred-identity", "Whom P-Preferred-Identity names", Kind::case_sensitive},
     [](In in) { return identities(in.sip->addresses("P-Preferred-Identity")); }},
    {{"p-access-network-info.complete",
      "P-Access-Network-Info has a known access type and, for a 3GPP access, the cell", Kind::flag},
     [](In in) { return flag_value(ims::why_access_is_untold(*in.sip).empty()); }},
    {{"p-access-network-info.cell", "The utran-cell-id-3gpp of P-Access-Network-Info"},
     [](In in) {
       return text_value(
           sip::param_of(in.sip->first_item("P-Access-Network-Info"), "utran-cell-id-3gpp"));
     }},
    {{"privacy", "The values of Privacy"},
     [](In in) { return split(in.sip->header("Privacy"), ';'); }},
    {{"security-client", "Security-Client, normalised"},
     [](In in) { return text_value(sip::canonical_mechanisms(*in.sip, "Security-Client")); }},
    {{"security-client.spi-c", "The spi-c that Security-Client offers"},
     [](In in) { return of_offer(in, &sip::Mechanism::spi_c); }},
    {{"security-client.spi-s", "The spi-s that Security-Client offers"},
     [](In in) { return of_offer(in, &sip::Mechanism::spi_s); }},
    {{"security-client.port-c", "The port-c that Security-Client offers"},
     [](In in) { return of_offer(in, &sip::Mechanism::port_c); }},
    {{"security-client.port-s", "The port-s that Security-Client offers"},
     [](In in) { return of_offer(in, &sip::Mechanism::port_s); }},
    {{"security-verify", "Security-Verify, normalised"},
     [](In in) { return text_value(sip::canonical_mechanisms(*in.sip, "Security-Verify")); }},
    {{"rack", "RAck, with single blanks"},
     [](In in) { return text_value(join(split(in.sip->header("RAck"), ' '), " ")); }},
    {{"auth.scheme", "The scheme of Authorization"},
     [](In in) {
       return text_value(sip::parse_credentials(in.sip->header("Authorization")).token);
     }},
    {{"resync", "Authorization has auts", Kind::flag},
     [](In in) {
       return flag_value(
           sip::parse_credentials(in.sip->header("Authorization")).params.has("auts"));
     }},
    {{"unknown-tags", "The tags of Require and Proxy-Require that this network does not know"},
     unknown_tags},
    {{"body", "The whole body as sent", Kind::case_sensitive},
     [](In in) { return text_value(std::string(in.sip->body())); }},
    {{"flawed-headers", "Headers that break their grammar, in a message that can still be read"},
     [](In in) { return in.flawed_headers; }},
    {{"surplus-bytes", "Bytes after the body that Content-Length declares"},
     [](In in) { return number_value(in.surplus); }},
}};

/// The header that a field such as `via.port` is read from; empty if there is none.
std::string header_of(std::string_view field) {
  for (const auto prefix : {kHeader, kList}) {
    if (field.starts_with(prefix)) return sip::long_header_name(field.substr(prefix.size()));
  }
  if (field.starts_with(kAuth)) return "Authorization";
  const auto first = field.substr(0, field.find('.'));
  for (const char* name :
       {"Via", "Route", "Record-Route", "From", "To", "Call-ID", "CSeq", "Contact",
        "Accept-Contact", "RAck", "P-Preferred-Identity", "P-Access-Network-Info", "Privacy",
        "Security-Client", "Security-Verify"}) {
    if (iequals(first, name)) return name;
  }
  return {};
}

}  // namespace

Strings SipMessage::own_field(std::string_view id) const {
  if (id.starts_with(kHeader)) return sip->lines(header_of(id));
  if (id.starts_with(kList)) return tokens(*this, header_of(id));
  if (auto values = kTable.field(*this, id)) return std::move(*values);
  if (!id.starts_with(kAuth)) return {};
  const auto* value = sip->credentials().params.find(lower(id.substr(kAuth.size())));
  return value != nullptr ? Strings{*value} : Strings{};
}

std::string SipMessage::excerpt(std::string_view field) const {
  if (field == "request-uri.mangled-sos") return summary();
  if (field.starts_with("request-uri")) return sip->start_line();
  if (flow &&
      (field == "protected" || field.starts_with("ue-") || field == "sa" || field == "sa.state")) {
    const auto state = join(this->field("sa.state"));
    return fmt::format("{}{}{} from {} to {} (SAs: {}{})",
                       join(this->field("sa")) == "unknown" ? "wrong port: " : "",
                       to_string(flow->carrier), spi ? " in ESP" : "", flow->remote.text(),
                       flow->local.text(), join(this->field("sa")),
                       state.empty() ? "" : ", " + state);
  }
  if (field == "expires") return excerpt("contact") + "; " + excerpt("header.Expires");
  if (field == "body")
    return sip->body().empty() ? "there is no body" : "the body is " + readable(sip->body());
  if (field == "geolocation") return excerpt("header.Geolocation");
  if (field == "p-access-network-info.complete" && sip->has("P-Access-Network-Info")) {
    const auto why = ims::why_access_is_untold(*sip);
    return concat({why, why.empty() ? "" : ": ", excerpt("p-access-network-info")});
  }
  const auto header = header_of(field);
  if (header.empty()) return {};
  const auto lines = sip->lines(header);
  if (lines.empty()) return "there is no " + header;
  return concat({header, ": ", lines.size() == 1 ? std::string_view(lines[0]) : join(lines)});
}

std::vector<std::size_t> SipMessage::lines_of(std::string_view field) const {
  const auto first = field.substr(0, field.find('.'));
  const bool in_body = contains({"body", "sdp", "msd", "location", "preconditions"}, first);
  Strings wanted{header_of(field)};
  if (field == "expires") wanted = {"Contact", "Expires"};
  if (field == "geolocation") wanted = {"Geolocation"};
  if (field == "unknown-tags") wanted = {"Require", "Proxy-Require"};
  if (field == "surplus-bytes") wanted = {"Content-Length"};
  if (field == "flawed-headers") wanted = flawed_headers;

  std::vector<std::size_t> lines;
  enum { kStart, kHeaders, kBody } part = kStart;
  bool marked = false;
  for (std::size_t index = 0, at = 0; at < bytes.size(); ++index) {
    const auto line = std::string_view(bytes).substr(at, bytes.find('\n', at) - at);
    at += line.size() + 1;
    if (trim(line).empty()) {
      if (part == kHeaders) part = kBody;
      continue;
    }
    if (part == kBody) {
      marked = in_body && (first != "sdp" || (line.size() > 1 && line[1] == '='));
    } else if (std::exchange(part, kHeaders) == kStart) {
      marked = contains({"request-uri", "method", "status"}, first);
    } else if (line[0] != ' ' && line[0] != '\t') {
      marked = icontains(wanted, sip::long_header_name(trim(line.substr(0, line.find(':')))));
    }
    if (marked) lines.push_back(index);
  }
  return lines;
}

std::vector<FieldSpec> sip_fields() {
  Description description{
      .fields = {{"header.*", "The value of each line of this header"},
                 {"list.*", "The items of this header, without their parameters"},
                 {"auth.*", "This parameter of Authorization", Kind::case_sensitive}}};
  kTable.describe(description);
  return description.fields;
}

}  // namespace fakeims::support
