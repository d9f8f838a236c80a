#pragma once

#include <string>

#include "ims/directory.hpp"

namespace fakeims::ue {

/// The card in the built-in modem.
class Usim {
 public:
  explicit Usim(const ims::Subscriber& subscriber)
      : has_key_(subscriber.auth == ims::Auth::aka),
        keys_(subscriber.keys),
        highest_sqn_(subscriber.first_sqn) {}

  /// `res=… ck=… ik=…`, `auts=…` or `mac-failure` (TS 33.102 6.3.3). RAND and AUTN have 16 bytes.
  std::string authenticate(const aka::Challenge& challenge);

 private:
  bool has_key_;
  aka::Keys keys_;
  std::uint64_t highest_sqn_;
};

}  // namespace fakeims::ue
