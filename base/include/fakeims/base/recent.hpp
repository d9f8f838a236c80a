#pragma once

#include <cstddef>
#include <list>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "fakeims/base/clock.hpp"

namespace fakeims {

/// A table bounded in size and age. The entry that was stored longest ago leaves first.
template <typename Value>
class Recent {
 public:
  Recent(std::size_t capacity, Duration lifetime) : capacity_(capacity), lifetime_(lifetime) {}

  Value* find(std::string_view key, Time now) {
    forget(now);
    const auto found = index_.find(key);
    return found == index_.end() ? nullptr : &found->second->value;
  }

  Value& store(std::string key, Value value, Time now) {
    erase(key);
    entries_.push_back({std::move(key), std::move(value), now});
    index_.emplace(entries_.back().key, std::prev(entries_.end()));
    forget(now);
    return entries_.back().value;
  }

  void erase(std::string_view key) {
    const auto found = index_.find(key);
    if (found == index_.end()) return;
    const auto entry = found->second;
    index_.erase(found);
    entries_.erase(entry);
  }

 private:
  struct Entry {
    std::string key;
    Value value;
    Time stored;
  };

  void forget(Time now) {
    while (!entries_.empty() &&
           (entries_.size() > capacity_ || now - entries_.front().stored > lifetime_)) {
      erase(entries_.front().key);
    }
  }

  std::size_t capacity_;
  Duration lifetime_;
  std::list<Entry> entries_;
  std::unordered_map<std::string_view, typename std::list<Entry>::iterator> index_;
};

}  // namespace fakeims
