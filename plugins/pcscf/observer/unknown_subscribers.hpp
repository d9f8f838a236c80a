#pragma once

#include "fakeims/base/recent.hpp"
#include "ims/directory.hpp"

namespace fakeims::pcscf {

/// The subscribers of a capture that the configuration does not describe. Each is named by the
/// identity that it first registered.
class UnknownSubscribers {
 public:
  explicit UnknownSubscribers(const ims::Directory& directory) : directory_(directory) {}

  /// Whose REGISTER this is. It is never empty.
  std::string registering(const sip::Message& request, Time now);
  /// Empty if no registration has shown the identity.
  std::string owner(const sip::Uri& identity, Time now);
  std::string sending(const sip::Message& request, Time now);
  /// Takes the identities that a response to a subscriber's REGISTER grants.
  void grant(const std::string& subscriber, const sip::Message& response, Time now);
  bool has(const std::string& subscriber, Time now) {
    return usernames_.find(subscriber, now) != nullptr;
  }

 private:
  static constexpr std::size_t kMaxUnknown = 200'000;

  const ims::Directory& directory_;
  /// By public or private identity.
  Recent<std::string> subscribers_{5 * kMaxUnknown, Duration::max()};
  /// By subscriber; empty until it has shown one.
  Recent<std::string> usernames_{kMaxUnknown, Duration::max()};
};

}  // namespace fakeims::pcscf
