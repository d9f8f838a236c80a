#include "hop_signs.hpp"

#include <algorithm>
#include <array>

namespace fakeims::pcscf {

std::size_t via_count(const sip::Message& message) { return message.list("Via").size(); }

bool passed_a_node(const sip::Message& request) {
  constexpr std::array kHeaders{"Path",
                                "Record-Route",
                                "P-Asserted-Identity",
                                "P-Called-Party-ID",
                                "P-Charging-Vector",
                                "P-Charging-Function-Addresses",
                                "P-Visited-Network-ID"};
  return via_count(request) > 1 ||
         std::ranges::any_of(kHeaders, [&](const char* name) { return request.has(name); });
}

bool surely_of_a_ue(const sip::Message& request) {
  if (request.has("Security-Client") || request.has("Security-Verify"))
    return via_count(request) == 1;
  return request.method() == "REGISTER" && !passed_a_node(request) &&
         request.from().uri.identity() == request.to().uri.identity();
}

bool likely_of_a_ue(const sip::Message& request) {
  return contains({"REGISTER", "INVITE", "SUBSCRIBE", "PUBLISH", "MESSAGE"}, request.method()) &&
         request.to().tag().empty() && !passed_a_node(request);
}

bool is_at_its_target(const sip::Message& request, const Flow& flow) {
  const auto& uri = request.uri();
  if (request.has("Route") || Address::parse(uri.host) != flow.local.address) return false;
  // Only the port tells two nodes of one host apart. Elsewhere a connection or a NAT may change it.
  return flow.local.address != flow.remote.address ||
         uri.port.value_or(sip::kDefaultPort) == flow.local.port;
}

bool looks_internal(const sip::Message& request) {
  return request.has("P-Charging-Vector") || request.has("P-Charging-Function-Addresses") ||
         request.has("P-Served-User") || request.has("P-Access-Network-Info") ||
         iequals(request.uri().params.get("user"), "phone");
}

bool describes_a_phone(const sip::Message& response, const Flow& flow) {
  const auto contact = response.shared_contact();
  if (contact &&
      Address::parse(contact->uri.host).value_or(flow.remote.address) != flow.remote.address)
    return false;
  const auto access = sip::TokenValue::parse(response.first_item("P-Access-Network-Info"));
  return (!access.token.empty() && !access.params.has("network-provided")) ||
         (contact && contact->params.has("+sip.instance"));
}

bool names(const sip::Uri& uri, std::string_view identity) {
  return !identity.empty() &&
         (uri.identity() == identity || uri.user.substr(0, uri.user.find(';')) == identity);
}

}  // namespace fakeims::pcscf
