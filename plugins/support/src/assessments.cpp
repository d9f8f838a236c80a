#include "support/assessments.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fakeims::support {
namespace {

/// RFC 3261 25.1.
bool is_host_name(std::string_view host) {
  const auto labels = split(host, '.');
  const auto is_label = [](const std::string& label) {
    return lower(label).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") ==
           std::string::npos;
  };
  return !labels.empty() && std::ranges::all_of(labels, is_label) &&
         !is_digits(labels.back().substr(0, 1));
}

}  // namespace

Assessment without_flaws(const Strings& flaws) {
  return Assessment::of(flaws.empty(), flaws.empty() ? "nothing is amiss" : join(flaws, "; "));
}

Assessment graver(Assessment first, Assessment second) {
  const bool is_graver = first.outcome != Outcome::fail &&
                         (second.outcome == Outcome::fail || first.outcome != Outcome::warn);
  return is_graver ? std::move(second) : std::move(first);
}

bool is_same_host(const Address& first, const Address& second) {
  if (!first.v6 || !second.v6) return first == second;
  const auto prefix_of = [](Address address) {
    std::fill(address.bytes.begin() + 8, address.bytes.end(), 0);
    return address;
  };
  return first == second ||
         (prefix_of(first) == prefix_of(second) && !prefix_of(first).is_unspecified());
}

Assessment names_its_sender(const Message& message, std::string_view place, std::string_view host) {
  auto seen = concat({place, " has ", host});
  const auto named = Address::parse(host);
  if (!named) {
    if (!is_host_name(host)) return {Outcome::fail, seen + ", which is no address and no name"};
    if (split(host, '.').size() == 1) return {Outcome::warn, seen + ", which is no FQDN"};
    return {Outcome::pass, std::move(seen)};
  }
  const auto source = message.flow.value_or(Flow{}).remote.address;
  if (is_same_host(*named, source)) return {Outcome::pass, std::move(seen)};
  const auto of_pdn = message.field("pdn.address");
  for (const auto& text : of_pdn) {
    if (is_same_host(*named, Address::parse(text).value_or(source)))
      return {Outcome::pass, std::move(seen)};
  }
  seen += fmt::format(", and the message came from {}", source.text());
  // A PDN may have both IP versions, and NAS does not tell an IPv6 prefix.
  if (named->v6 != source.v6 && of_pdn.size() != 1 && !named->is_unspecified())
    return {Outcome::warn, seen + "; nothing shows that the UE has both"};
  return {Outcome::fail, std::move(seen)};
}

}  // namespace fakeims::support
