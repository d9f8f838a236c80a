#include "support/contacts.hpp"

#include <algorithm>
#include <limits>

namespace fakeims::support {
namespace {

/// RFC 3261 10.2.1.1 and 20.10: also for a value that cannot be read.
constexpr std::uint32_t kDefaultContactExpiry = 3600;

/// A parameter that only one URI has is ignored, but for these.
bool agrees_with(const sip::Params::Item& item, const sip::Params& others) {
  const auto* value = others.find(item.name);
  if (value == nullptr)
    return !contains({"transport", "user", "ttl", "method", "maddr"}, item.name);
  return iequals(sip::percent_decoded(item.value), sip::percent_decoded(*value));
}

Strings uri_headers(const sip::Uri& uri) {
  const auto at = uri.text.rfind('@');
  const auto start = uri.text.find('?', at == std::string::npos ? 0 : at);
  if (start == std::string::npos) return {};
  auto headers = split(std::string_view(uri.text).substr(start + 1), '&');
  for (auto& header : headers) header = lower(sip::percent_decoded(header));
  std::ranges::sort(headers);
  return headers;
}

/// With the password, which `Uri::user` lacks.
std::string userinfo(const sip::Uri& uri) {
  const auto at = uri.text.rfind('@');
  const auto start = uri.scheme.size() + 1;
  return at == std::string::npos ? "" : sip::percent_decoded(uri.text.substr(start, at - start));
}

}  // namespace

std::uint32_t contact_expiry(const sip::Message& message, std::string_view contact) {
  auto text = sip::param_of(contact, "expires");
  if (text.empty()) text = message.header("Expires");
  if (!is_digits(text)) return kDefaultContactExpiry;
  return parse_number<std::uint32_t>(text).value_or(std::numeric_limits<std::uint32_t>::max());
}

std::uint32_t longest_expiry(const sip::Message& message) {
  std::uint32_t longest = 0;
  for (const auto& contact : message.list("Contact"))
    longest = std::max(longest, contact_expiry(message, contact));
  return longest;
}

std::shared_ptr<const sip::NameAddr> live_contact(const sip::Message& message) {
  if (message.method() != "REGISTER" || message.expires() != 0U) return message.shared_contact();
  const auto values = message.list("Contact");
  auto contacts = message.addresses("Contact");
  for (std::size_t i = 0; i < std::min(values.size(), contacts.size()); ++i) {
    if (contact_expiry(message, values[i]) != 0)
      return std::make_shared<const sip::NameAddr>(std::move(contacts[i]));
  }
  return message.shared_contact();
}

std::optional<std::uint32_t> live_expiry(const sip::Message& message) {
  const auto first = message.expires();
  return first == 0U && message.method() == "REGISTER" ? longest_expiry(message) : first;
}

bool equivalent(const sip::Uri& one, const sip::Uri& other) {
  if (one.identity() != other.identity()) return false;
  if (!one.is_sip()) return true;
  const auto agree = [](const sip::Params& these, const sip::Params& those) {
    return std::ranges::all_of(these.items(),
                               [&](const auto& item) { return agrees_with(item, those); });
  };
  return userinfo(one) == userinfo(other) && agree(one.params, other.params) &&
         agree(other.params, one.params) && uri_headers(one) == uri_headers(other);
}

}  // namespace fakeims::support
