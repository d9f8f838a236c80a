#include "contact_list.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/contacts.hpp"

namespace fakeims::scscf {
namespace {

/// Only a SIP URI can take a request. Among those the higher q wins (RFC 3261 10.2.1.2).
std::pair<bool, double> preference_of(const Contact& contact) {
  const auto text = sip::param_of(contact.value, "q");
  double q = 1;
  std::from_chars(text.data(), text.data() + text.size(), q);
  return {istarts_with(contact.uri, "sip"), q >= 0 && q <= 1 ? q : 1};
}

}  // namespace

std::chrono::seconds granted_expiry(std::uint32_t asked, const Node& rule) {
  using std::chrono::seconds;
  const auto* forced = rule.find("expires");
  if (forced != nullptr && asked != 0) return std::chrono::ceil<seconds>(forced->duration());
  return seconds(std::min(asked, kLongestExpiry));
}

bool is_same_contact(const Contact& one, const Contact& other) {
  const auto flow_of = [](const Contact& contact) {
    const auto id = sip::param_of(contact.value, "reg-id");
    const auto instance = id.empty() ? "" : sip::param_of(contact.value, "+sip.instance");
    return instance.empty() ? "" : lower(instance) + id;
  };
  const auto flow = flow_of(one);
  if (const auto others = flow.empty() ? "" : flow_of(other); !others.empty())
    return flow == others;
  if (one.uri == other.uri) return true;
  const auto first = sip::Uri::parse(one.uri);
  const auto second = sip::Uri::parse(other.uri);
  return first && second && support::equivalent(*first, *second);
}

Result<ContactChanges> ContactChanges::of(const sip::Message& request) {
  const Error unreadable{"Contact is neither a URI nor * with Expires: 0"};
  const auto values = request.list("Contact");
  if (values.empty() && request.has("Contact")) return unreadable;
  // Each contact may be removed and another bound in its place.
  if (values.size() > 2 * kMaxContacts)
    return Error{fmt::format("it has more than {} Contact values", 2 * kMaxContacts)};
  ContactChanges changes;
  for (const auto& value : values) {
    const auto asked = support::contact_expiry(request, value);
    if (value.starts_with('*')) {
      // RFC 3261 10.3 step 6.
      if (values.size() != 1 || value != "*" || asked != 0) return unreadable;
      changes.removes_all = true;
      break;
    }
    // The parser has read the only one already.
    auto address = values.size() == 1 ? request.shared_contact() : nullptr;
    if (!address) {
      auto parsed = sip::NameAddr::parse(value);
      if (!parsed) return unreadable;
      address = std::make_shared<const sip::NameAddr>(std::move(*parsed));
    }
    changes.named.push_back(
        {{sip::with_param(value, "expires", std::nullopt), address->uri.text}, address, asked});
  }
  return changes;
}

Contacts ContactChanges::contacts() const {
  Contacts all;
  for (const auto& each : named) all.push_back(each.contact);
  return all;
}

bool ContactChanges::bind_any() const {
  return std::ranges::any_of(named, [](const Change& each) { return each.asked != 0; });
}

const ContactChanges::Change* ContactChanges::naming(const Contact& contact) const {
  const auto found = std::find_if(named.rbegin(), named.rend(), [&](const Change& each) {
    return is_same_contact(each.contact, contact);
  });
  return found == named.rend() ? nullptr : &*found;
}

bool ContactChanges::touch(const Contacts& bound) const {
  return std::ranges::any_of(
      bound, [&](const Contact& each) { return removes_all || naming(each) != nullptr; });
}

Contacts ContactChanges::applied_to(Contacts bound, Time now, const Node& rule) const {
  if (removes_all) return {};
  for (const auto& change : named) {
    auto place = std::ranges::find_if(
        bound, [&](const Contact& each) { return is_same_contact(each, change.contact); });
    if (place != bound.end()) place = bound.erase(place);
    const auto granted = granted_expiry(change.asked, rule);
    if (granted.count() != 0)
      bound.insert(place, {change.contact.value, change.contact.uri, now + granted});
  }
  if (bound.size() > 1) std::ranges::stable_sort(bound, std::greater{}, preference_of);
  return bound;
}

}  // namespace fakeims::scscf
