#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <typeindex>
#include <vector>

#include "fakeims/base/setting.hpp"

namespace fakeims {

class Plugins;

/// What a UE supports (its ICS), by capability.
using Capabilities = std::map<std::string, bool, std::less<>>;

Capabilities read_capabilities(const Node& map);

/// A validated configuration.
class Config {
 public:
  /// The kernel's keys, the plugins', and then `extra`, which are the program's own.
  static std::vector<Setting> settings(const Plugins& plugins, std::vector<Setting> extra = {});

  /// Throws InputError.
  Config(Node root, const Plugins& plugins, std::vector<Setting> extra = {});

  const Node& operator[](std::string_view key) const { return root_[key]; }
  const Node& root() const { return root_; }
  Duration timeout() const;
  Duration pace() const;
  Capabilities declared() const { return read_capabilities(root_["ue"]); }

  /// The `T` that is constructed from the whole configuration, made once for all who ask.
  template <typename T>
  const T& derived() const {
    const std::lock_guard lock(mutex_);
    auto& slot = derived_[typeid(T)];
    if (!slot) slot = std::make_shared<const T>(root_);
    return *static_cast<const T*>(slot.get());
  }

 private:
  Node root_;
  mutable std::mutex mutex_;
  mutable std::map<std::type_index, std::shared_ptr<const void>> derived_;
};

}  // namespace fakeims
