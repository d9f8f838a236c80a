#pragma once

#include <memory>

#include "fakeims/base/recent.hpp"
#include "fakeims/core/description.hpp"
#include "ims/directory.hpp"

namespace fakeims::scscf {

struct RegistrationHistory;

/// Gives a UE's REGISTER, SUBSCRIBE and PUBLISH what its earlier attempts, its binding and its
/// subscription to the reg event say about them.
class RegistrationObserver {
 public:
  explicit RegistrationObserver(const ims::Directory& directory) : directory_(directory) {}

  static void describe(Description& description);

  /// For any SIP message of either side.
  void observe(Message& message, Side sender, Time now);

 private:
  /// For a UE that has been forgotten, the checks that need its history are not observed.
  static constexpr std::size_t kMaxHistories = 10'000;

  const ims::Directory& directory_;
  Recent<std::shared_ptr<const RegistrationHistory>, Fingerprint> histories_{kMaxHistories,
                                                                             Duration::max()};
  /// A retransmission changes no history.
  RecentKeys seen_{4 * kMaxHistories, std::chrono::minutes(5)};
};

}  // namespace fakeims::scscf
