#include "rig/phone.hpp"

#include <fmt/core.h>

namespace fakeims::test {
namespace {

constexpr const char* kCell = "3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101";

sip::Message& with_sec_agree(sip::Message& request) {
  return request.set("Expires", "600000")
      .add("Supported", "path")
      .add("Require", "sec-agree")
      .add("Proxy-Require", "sec-agree");
}

}  // namespace

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  EXPECT_THAT(text, HasSubstr(std::string(from)));
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

std::string pidf_with(const std::string& location) {
  return R"(<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:ue@ue"><tuple id="t"><status>)"
         R"(<geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>)" +
         location + "</location-info><usage-rules/></geopriv></status></tuple></presence>";
}

std::string multipart(const Strings& parts, const std::string& boundary) {
  std::string body;
  for (const auto& part : parts) body += fmt::format("--{}\r\n{}\r\n", boundary, part);
  return body + "--" + boundary + "--\r\n";
}

void Phone::start(const std::string& scenario, const std::string& config) {
  ue.reset();
  rig = std::make_unique<Rig>(scenario, config);
  ue = std::make_unique<TestUe>(*rig);
}

std::string Phone::verdict() const {
  const auto word = rig->verdict();
  return word == "PASS" || word == "PENDING" ? word : word + ": " + rig->judgement().reason;
}

bool Phone::has_metric(const std::string& line) const {
  return rig->metrics().find("fakeims_" + line + "\n") != std::string::npos;
}

sip::Message Phone::first_register() {
  auto request = ue->initial_register();
  return with_sec_agree(request).add(
      "Authorization",
      fmt::format(R"(Digest username="{0}", realm="{1}", uri="sip:{1}", nonce="", response="")",
                  ue->identity.private_identity, kDomain));
}

sip::Message Phone::second_register(const sip::Message& challenge) {
  auto request = ue->answer(challenge);
  const auto params = sip::parse_credentials(challenge.header("WWW-Authenticate")).params;
  for (const char* name : {"Via", "Contact"}) {
    request.set(name, replaced(request.header(name), fmt::format(":{}", ue->port),
                               fmt::format(":{}", ue->offer.port_s)));
  }
  request.set("Authorization", fmt::format(R"({}, algorithm=AKAv1-MD5, opaque="{}")",
                                           request.header("Authorization"), params.get("opaque")));
  return with_sec_agree(request).add("P-Access-Network-Info", kCell);
}

int Phone::register_with(const Trait& trait) {
  auto first = first_register();
  if (trait) trait(first);
  if (const int status = status_of(first); status != 401) return status;
  auto second = second_register(ue->last());
  if (trait) trait(second);
  return protected_status_of(second);
}

int Phone::status_of(const std::string& bytes) {
  return ue->send(bytes).empty() ? 0 : ue->last().status();
}

int Phone::protected_status_of(const sip::Message& request) {
  return ue->send_protected(request).empty() ? 0 : ue->last().status();
}

sip::Message Phone::anonymous_invite(const std::string& urn) {
  auto invite = ue->invite(urn, ue->address.v6
                                    ? replaced(kOffer, "IP4 127.0.0.1", "IP6 " + ue->address.text())
                                    : kOffer);
  return invite.set("From", R"("Anonymous" <sip:anonymous@anonymous.invalid>;tag=ue)")
      .set("Contact",
           invite.header("Contact") + R"(;+sip.instance="<urn:gsma:imei:35209900-176148-0>")")
      .add("Route", "<sip:" + rig->pcscf().text() + ";lr>")
      .add("Supported", "100rel")
      .add("Accept", "application/sdp, application/3gpp-ims+xml")
      .add("P-Access-Network-Info", kCell);
}

sip::Message Phone::located_invite(const std::string& pidf) {
  return anonymous_invite()
      .add("Geolocation", "<cid:l@ue>")
      .add("Geolocation-Routing", "yes")
      .set_body(
          "multipart/mixed;boundary=b",
          multipart({"Content-Type: application/sdp\r\n\r\n" + kOffer,
                     "Content-Type: application/pidf+xml\r\nContent-ID: <l@ue>\r\n\r\n" + pidf}));
}

sip::Message Phone::in_call(const std::string& method, const sip::Message& accepted) {
  auto request = ue->in_dialog(method, accepted);
  request.set_uri(accepted.contact().value_or(sip::NameAddr{}).uri.text);
  auto routes = accepted.list("Record-Route");
  std::ranges::reverse(routes);
  if (method != "ACK")
    request.set("CSeq", fmt::format("{} {}", accepted.cseq().number + 1, method));
  return request.add("Route", join(routes)).add("P-Access-Network-Info", kCell);
}

}  // namespace fakeims::test
