#pragma once

#include "fakeims/base/recent.hpp"
#include "fakeims/result.hpp"

namespace fakeims::cli {

/// One UE of a capture.
struct Ue {
  UeCount count;
  /// Its name is that of a registration or of the configuration, and not only of a call.
  bool is_subscriber = false;
  bool speaks_sip = false;
  /// Its attach has been seen, and with it the names by which its further NAS is known.
  bool attached = false;

  /// Its name, or else its address.
  std::string title() const;
};
using UePtr = std::shared_ptr<Ue>;

/// Tells whose a message is, also where it names nobody, and counts what each UE has sent.
class Roster {
 public:
  /// So many are listed in a result.
  static constexpr std::size_t kMaxListed = 1000;

  /// That of its subscriber, or else the one that was last seen at its port or its address.
  UePtr owner_of(const Event& event);
  void count(const Event& event, const UePtr& ue);

  /// Those that have sent something, in the order in which they began.
  std::vector<UeCount> listed() const;
  std::uint64_t unlisted() const { return unlisted_; }

 private:
  void follow_nas(const Message& message, const UePtr& ue);

  static constexpr std::size_t kMaxUes = 250'000;

  Recent<UePtr, Fingerprint> subscribers_{kMaxUes, Duration::max()};
  Recent<UePtr, Fingerprint> places_{2 * kMaxUes, Duration::max()};
  std::vector<UePtr> listed_;
  std::uint64_t unlisted_ = 0;
};

bool is_sip(const Message& message);

/// Whether `--subscriber` asks for this message: by the UE's address, with or without its port; by
/// the owner's whole name; or by the user in it.
bool is_chosen(const std::string& choice, const Message& message, const Ue& owner);

}  // namespace fakeims::cli
