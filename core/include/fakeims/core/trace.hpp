#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <list>
#include <memory>
#include <string>

#include "fakeims/base/clock.hpp"
#include "fakeims/core/message.hpp"

namespace fakeims {

struct Event {
  enum class Kind {
    /// A message between the UE and the network: all that the judge sees.
    wire,
    /// A message between two elements.
    bus,
    /// A remark by `from`, such as what a behaviour dropped.
    note,
    /// The director's order to `to`.
    order,
    /// `from` cannot play its part, which ends a run.
    trouble,
  };

  Kind kind = Kind::note;
  std::string from;
  std::string to;
  std::shared_ptr<const Message> message;
  std::string text;
  /// A retransmission or a duplicate.
  bool repeat = false;
  std::uint64_t index = 0;
  Time time{};
  /// On a note: `dropped`, `lost`, `held` or `delayed`, where a behaviour did that.
  std::string behaviour;
  /// On a note: it tells why a message may not come.
  bool explains = false;

  Side sender() const;
};

/// In a run of consecutive events; null if it is not among them.
template <typename Events>
const Event* find_event(const Events& events, std::uint64_t index) {
  const auto offset = events.empty() ? 0 : index - events.front().index;
  return offset < events.size() ? &events[offset] : nullptr;
}

/// What happened, in order. It keeps the newest kMaxEvents.
class Trace {
 public:
  static constexpr std::size_t kMaxEvents = 10'000;
  using Listener = std::function<void(const Event&)>;

  explicit Trace(const Clock& clock) : clock_(clock) {}

  void add(Event event);
  /// Calls back with each new event, for as long as the returned handle lives.
  [[nodiscard]] std::shared_ptr<void> listen(Listener listener);
  const std::deque<Event>& events() const { return events_; }
  std::uint64_t next_index() const { return next_index_; }
  /// Forgets its events, and numbers on from another trace.
  void continue_at(std::uint64_t index);

 private:
  const Clock& clock_;
  std::deque<Event> events_;
  std::uint64_t next_index_ = 0;
  std::list<std::weak_ptr<Listener>> listeners_;
};

}  // namespace fakeims
