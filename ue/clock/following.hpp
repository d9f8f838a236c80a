#pragma once

// The preloaded library makes a program follow a clock that skips. It is loaded into programs of
// any language, so it uses no part of the C++ runtime.

#include <dlfcn.h>

#include <algorithm>
#include <ctime>

#include "clock/shared_time.hpp"

/// Stands in for the C library's function of that name.
#define FAKEIMS_REPLACES extern "C" __attribute__((visibility("default")))
/// The C library's own function.
#define FAKEIMS_REAL(name)                                        \
  ([] {                                                           \
    static std::atomic<void*> found;                              \
    if (found.load() == nullptr) found = dlsym(RTLD_NEXT, #name); \
    return reinterpret_cast<decltype(&::name)>(found.load());     \
  }())

namespace fakeims::ue::following {

constexpr Nanos kSecond = 1'000'000'000;

/// Null where fakeims did not start the program, and every function is then as it was.
SharedTime* shared();

inline bool valid(const timespec* time) {
  return time != nullptr && time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < kSecond;
}
inline Nanos nanos(const timespec& time) {
  return time.tv_sec >= kForever / kSecond ? kForever : time.tv_sec * kSecond + time.tv_nsec;
}
inline Nanos nanos(const timeval& time) {
  return nanos(timespec{time.tv_sec, time.tv_usec * 1000});
}
inline timespec to_timespec(Nanos time) { return {time / kSecond, time % kSecond}; }
inline timeval to_timeval(Nanos time) { return {time / kSecond, time % kSecond / 1000}; }

/// Whether it tells the time, and not the processor's.
bool skips(clockid_t clock);
/// What the program reads.
Nanos now(clockid_t clock = CLOCK_MONOTONIC);
/// When that clock will show that time.
Nanos due_at(clockid_t clock, const timespec& time);
inline Nanos left_until(Nanos due) { return std::max<Nanos>(due - now(), 0); }
/// What the kernel's clock will show after that long.
timespec real_deadline(clockid_t clock, Nanos delay);

/// Tells fakeims until when this thread waits, so that the clock skips no further.
class Waiting {
 public:
  explicit Waiting(Nanos due);
  Waiting(const Waiting&) = delete;
  Waiting& operator=(const Waiting&) = delete;
  ~Waiting();

  /// The real time in which the wait cannot end, even at full speed. It is 0 once it is due.
  Nanos slice() const;

 private:
  Nanos due_;
  SharedTime::Wait* place_;
  /// Of the wait that a signal handler interrupted with this one.
  Nanos outer_ = 0;
};

/// Repeats `times_out`, which waits for as long as it is told, until it is false or the time is
/// due.
template <typename TimesOut>
void wait_until(Nanos due, TimesOut times_out) {
  const Waiting waiting(due);
  for (Nanos slice = waiting.slice(); times_out(slice) && slice > 0;) slice = waiting.slice();
}

}  // namespace fakeims::ue::following
