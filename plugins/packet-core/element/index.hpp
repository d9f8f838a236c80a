#pragma once

#include <element_only.hpp>

#include <map>
#include <memory>

namespace fakeims::packet_core {

struct Context;

/// Keeps a UE in an index for as long as it is held. The index must outlive it.
using Listing = std::shared_ptr<void>;

/// Finds a UE by something that it holds, such as an address.
template <typename Key>
class Index {
 public:
  [[nodiscard]] Listing add(const Key& key, Context& ue) {
    return {nullptr, [this, entry = entries_.emplace(key, &ue)](void*) { entries_.erase(entry); }};
  }

  /// The UE that was added last under this key; null if there is none.
  Context* find(const Key& key) const {
    auto found = entries_.upper_bound(key);
    return found == entries_.begin() || (--found)->first != key ? nullptr : found->second;
  }

 private:
  std::multimap<Key, Context*> entries_;
};

}  // namespace fakeims::packet_core
