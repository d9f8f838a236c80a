#pragma once

#include <element_only.hpp>

#include <memory>
#include <string>
#include <vector>

#include "fakeims/base/node.hpp"
#include "sip/message.hpp"

namespace fakeims::scscf {

inline constexpr std::size_t kMaxContacts = 8;
inline constexpr std::uint32_t kLongestExpiry = 600000;

/// What is granted: a rule's `expires`, or else what was asked for, capped.
std::chrono::seconds granted_expiry(std::uint32_t asked, const Node& rule);

struct Contact {
  /// As it was sent, less its `expires`.
  std::string value;
  std::string uri;
  Time expires{};
};
using Contacts = std::vector<Contact>;

/// By their URIs (RFC 3261 19.1.4), or by instance and reg-id (RFC 5626 6).
bool is_same_contact(const Contact& one, const Contact& other);

/// What the Contact values of a REGISTER ask for. A query has none.
struct ContactChanges {
  struct Change {
    Contact contact;
    std::shared_ptr<const sip::NameAddr> address;
    std::uint32_t asked = 0;
  };

  std::vector<Change> named;
  /// `Contact: *`.
  bool removes_all = false;

  static Result<ContactChanges> of(const sip::Message& request);

  Contacts contacts() const;
  bool bind_any() const;
  /// The last change that names this contact, or null.
  const Change* naming(const Contact& contact) const;
  bool touch(const Contacts& bound) const;
  /// The contacts that are then bound, the most preferred first.
  Contacts applied_to(Contacts bound, Time now, const Node& rule) const;
};

}  // namespace fakeims::scscf
