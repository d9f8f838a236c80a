#include "grant.hpp"

#include <algorithm>

#include "support/contacts.hpp"

namespace fakeims::pcscf {

Grant grant_in(const sip::Message& response, const sip::Message& request) {
  const auto asked = support::live_expiry(request);
  const auto own = support::live_contact(request);
  const auto bindings = response.list("Contact");
  if (asked == 0U || bindings.empty())
    return {response.has("Expires") && asked != 0U ? response.expires().value_or(0)
                                                   : asked.value_or(0)};
  const auto likeness = [&](const std::string& binding) {
    const auto listed = sip::NameAddr::parse(binding);
    if (!listed || !own) return 0;
    return (listed->uri.host == own->uri.host ? 8 : 0) +
           (listed->uri.port == own->uri.port ? 4 : 0) +
           (listed->uri.user == own->uri.user ? 2 : 0) +
           (listed->uri.params.has("sos") == own->uri.params.has("sos") ? 1 : 0);
  };
  const auto& binding =
      bindings.size() == 1 ? bindings[0] : *std::ranges::max_element(bindings, {}, likeness);
  return {support::contact_expiry(response, binding), sip::param_of(binding, "pub-gruu")};
}

}  // namespace fakeims::pcscf
