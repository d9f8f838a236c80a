#include "sip/header_flaws.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/utf8.hpp"
#include "sip/sec_agree.hpp"

namespace fakeims::sip {
namespace {

using Pieces = std::vector<std::string_view>;

constexpr std::size_t kMostHeaderFlaws = 8;
constexpr unsigned kMostForwards = 255;
constexpr unsigned kShortestSession = 90;

/// A header's value, with its parameters as they were written.
struct Written {
  std::string_view value;
  Pieces params;

  static Written parse(std::string_view text, char separator = ';') {
    Written written{take_piece(text, separator)};
    for (std::string_view pair; !(pair = take_piece(text, separator)).empty();)
      written.params.push_back(pair);
    return written;
  }

  /// What follows the name, from its `=` on; nullopt if the parameter is absent.
  std::optional<std::string_view> after(std::string_view name) const {
    for (const auto pair : params) {
      if (iequals(name_in(pair), name)) return pair.substr(std::min(pair.find('='), pair.size()));
    }
    return std::nullopt;
  }
  bool has_value(std::string_view name) const { return !after(name).value_or("").empty(); }
  bool is_unquoted(std::string_view name) const {
    return has_value(name) && !trim(after(name)->substr(1)).starts_with('"');
  }

  /// The URI between the angle brackets, if there are any.
  Written uri() const {
    const auto open = value.rfind('<');
    if (open == std::string_view::npos || !value.ends_with('>')) return {};
    const auto inner = value.substr(open + 1, value.size() - open - 2);
    return parse(inner.substr(inner.find('@') + 1));
  }
};

class HeaderAudit {
 public:
  explicit HeaderAudit(const Message& message) : message_(message) {}

  Strings run() {
    for (const auto& [name, value] : message_.headers()) {
      header_ = name;
      if (icontains(kOfNetwork, name) || (is("Record-Route") && message_.is_request()))
        note("only the network adds it");
      if (is("Authorization")) {
        read_credentials(value);
      } else if (icontains(kWithParameters, name)) {
        std::string_view rest = value;
        for (std::string_view item; !(item = take_piece(rest, ',')).empty();) read_item(item);
      }
    }
    read_numbers();
    read_lists();
    header_ = "Content-Type";
    if (!message_.body().empty() && !message_.has(header_)) note("a body needs it");
    return std::move(flaws_);
  }

 private:
  static inline const Strings kWithParameters{"Via",
                                              "From",
                                              "To",
                                              "Contact",
                                              "Route",
                                              "Call-Info",
                                              "Content-Type",
                                              "Event",
                                              "Security-Client",
                                              "Security-Verify",
                                              "Accept-Contact",
                                              "P-Access-Network-Info"};
  /// RFC 3325, 3327, 3329, 3608 and 7315.
  static inline const Strings kOfNetwork{"P-Asserted-Identity",  "P-Associated-URI",
                                         "P-Visited-Network-ID", "Path",
                                         "Security-Server",      "Service-Route"};
  /// The option tags that a UE has reason to require. Any other gets a 420.
  static inline const Strings kRequirable{"100rel",
                                          "199",
                                          "answermode",
                                          "eventlist",
                                          "from-change",
                                          "geolocation",
                                          "gruu",
                                          "histinfo",
                                          "join",
                                          "norefersub",
                                          "outbound",
                                          "path",
                                          "precondition",
                                          "pref",
                                          "privacy",
                                          "recipient-list-invite",
                                          "recipient-list-message",
                                          "recipient-list-subscribe",
                                          "multiple-refer",
                                          "replaces",
                                          "resource-priority",
                                          "sec-agree",
                                          "tdialog",
                                          "timer"};

  bool is(std::string_view name) const { return iequals(header_, name); }

  void note(std::string_view flaw) {
    auto text = concat({header_, ": ", readable(flaw, 200)});
    if (flaws_.size() < kMostHeaderFlaws && !contains(flaws_, text))
      flaws_.push_back(std::move(text));
  }

  /// RFC 3261 7.3.1, 19.1.1.
  void require_distinct(const Pieces& params) {
    Strings names;
    for (const auto pair : params) names.push_back(lower(name_in(pair)));
    std::ranges::sort(names);
    if (const auto twice = std::ranges::adjacent_find(names); twice != names.end())
      note("it has " + *twice + " twice");
  }

  void read_item(std::string_view item) {
    const auto written = Written::parse(item);
    require_distinct(written.params);
    require_distinct(written.uri().params);
    if (is("Via") && message_.is_request()) read_via(written);
    if (is("Contact")) read_contact(written);
    if (is("Accept-Contact")) read_icsi(written);
    if (is("Accept-Contact") && written.value != "*") note("it does not begin with *");
    if (is("Security-Client")) read_mechanism(item);
  }

  /// RFC 3261 8.1.1.7 and 18.2.1, RFC 6223 4.3.
  void read_via(const Written& via) {
    const auto protocol = split(via.value, '/');
    if (protocol.size() != 3 || !iequals(protocol[0], "SIP") || protocol[1] != "2.0")
      note("its protocol is not SIP/2.0");
    if (via.after("received")) note("only its receiver may add received");
    if (via.has_value("keep")) note("only its receiver may give keep a value");
    if (message_.via().branch() == kBranchCookie) note("the branch is only the cookie");
  }

  /// RFC 3840 9, RFC 5626 4.1, TS 24.229 7.2A.13.
  void read_contact(const Written& contact) {
    if (contact.value != "*" && !message_.shared_contact()) note("it has no URI");
    if (contact.uri().has_value("sos")) note("sos takes no value");
    if (contact.is_unquoted("+sip.instance")) note("+sip.instance is not in quotes");
    if (contact.is_unquoted("audio")) note("the value of audio is not in quotes");
    read_icsi(contact);
    if (!contact.has_value("expires")) return;
    const auto seconds = parse_number<std::uint64_t>(trim(contact.after("expires")->substr(1)));
    if (message_.has("Expires") &&
        seconds != parse_number<std::uint64_t>(message_.header("Expires")))
      note("its expires differs from Expires");
  }

  /// TS 24.229 7.9.2, RFC 3840 9: a tag value has no colon.
  void read_icsi(const Written& written) {
    constexpr std::string_view kIcsi = "+g.3gpp.icsi-ref";
    if (written.is_unquoted(kIcsi) ||
        written.after(kIcsi).value_or("").find(':') != std::string_view::npos)
      note("+g.3gpp.icsi-ref is not percent-encoded and in quotes");
  }

  /// TS 33.203 annex H. It has further protocols and modes, which this network does not take.
  void read_mechanism(std::string_view entry) {
    if (!istarts_with(entry, "ipsec-3gpp")) return;
    const auto mechanism = Mechanism::parse(entry);
    if (!mechanism && !mechanism.error().starts_with("prot") &&
        !mechanism.error().starts_with("mod"))
      note(mechanism.error());
  }

  /// RFC 3261 25.1, TS 24.229 7.2A.2.
  void read_credentials(std::string_view value) {
    auto credentials = Written::parse(value.substr(std::min(value.find(' '), value.size())), ',');
    credentials.params.push_back(credentials.value);
    require_distinct(credentials.params);
    for (const char* name : {"username", "realm", "nonce", "uri", "response", "cnonce", "opaque"}) {
      if (credentials.is_unquoted(name)) note(concat({name, " is not in quotes"}));
    }
    if (credentials.after("integrity-protected")) note("only a P-CSCF may add integrity-protected");
  }

  std::optional<std::uint64_t> number_of(const char* header) {
    header_ = header;
    return parse_number<std::uint64_t>(Written::parse(message_.first_item(header)).value);
  }

  /// RFC 3261 8.1.1.5 and 20.22, RFC 4028 4.
  void read_numbers() {
    if (number_of("Max-Forwards").value_or(0) > kMostForwards) note("it is above 255");
    const auto least = std::max<std::uint64_t>(number_of("Min-SE").value_or(0), kShortestSession);
    if (number_of("Session-Expires").value_or(least) < least)
      note(fmt::format("it is below {}", least));
    header_ = "CSeq";
    if (message_.is_request() && message_.cseq().number >> 31 != 0) note("it is not below 2^31");
  }

  /// RFC 3261 8.2.2.3 and 20.5, RFC 3325 9.2.
  void read_lists() {
    for (const char* header : {"Require", "Proxy-Require"}) {
      header_ = header;
      for (const auto& tag : message_.list(header)) {
        if (!icontains(kRequirable, tag))
          note("a network that does not know " + tag + " refuses it");
      }
    }
    header_ = "Allow";
    if (message_.method() == "INVITE" && message_.has(header_)) {
      for (const char* method : {"INVITE", "ACK", "CANCEL", "BYE"}) {
        if (!message_.lists(header_, method)) note(concat({"it lacks ", method}));
      }
    }
    header_ = "P-Preferred-Identity";
    const auto identities = message_.addresses(header_);
    if (identities.size() != message_.list(header_).size()) note("a value is no URI");
    if (identities.size() > 2 ||
        (identities.size() == 2 && identities[0].uri.is_sip() == identities[1].uri.is_sip()))
      note("it may have one SIP URI and one tel URI");
  }

  const Message& message_;
  std::string_view header_;
  Strings flaws_;
};

}  // namespace

Strings repeated_headers(const Message& message) {
  // The parser refuses a second From, To, Call-ID, CSeq or Content-Length.
  static const Strings kSingle{"Content-Disposition",
                               "Content-Type",
                               "Date",
                               "Event",
                               "Expires",
                               "Geolocation-Routing",
                               "Info-Package",
                               "Max-Forwards",
                               "Min-SE",
                               "Privacy",
                               "RAck",
                               "RSeq",
                               "Session-Expires",
                               "Subject",
                               "User-Agent"};
  Strings repeated;
  for (const auto& name : kSingle) {
    const auto is_it = [&](const Header& header) { return iequals(header.name, name); };
    if (std::ranges::count_if(message.headers(), is_it) > 1) repeated.push_back(name);
  }
  // RFC 3261 22.4: one for each realm.
  Strings realms;
  for (const auto& value : message.lines("Authorization"))
    realms.push_back(credential_of(value, "realm"));
  std::ranges::sort(realms);
  if (std::ranges::adjacent_find(realms) != realms.end()) repeated.emplace_back("Authorization");
  return repeated;
}

Strings header_flaws(const Message& message) { return HeaderAudit(message).run(); }

}  // namespace fakeims::sip
