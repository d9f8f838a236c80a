#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "fakeims/result.hpp"

namespace fakeims::cli {

/// Drops the oldest events until the rest are no more than a trace keeps, and than 16 MiB.
void keep_newest(std::vector<Event>& events);

/// The results of the scenarios that `serve` has judged and left, oldest first. The older ones
/// lose their messages, and the oldest are forgotten.
class History {
 public:
  static constexpr std::size_t kMaxResults = 100;

  struct Entry {
    /// Shared, so that another thread can write it out.
    std::shared_ptr<const RunResult> result;
    Time decided{};
  };

  void add(RunResult result, Time decided);
  const std::deque<Entry>& entries() const { return entries_; }

 private:
  std::deque<Entry> entries_;
};

}  // namespace fakeims::cli
