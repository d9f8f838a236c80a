// Reading the time.

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "clock/following.hpp"

namespace fakeims::ue::following {
namespace {

/// A shorter one costs more than it gains in accuracy.
constexpr Nanos kLeastSlice = 200'000;

SharedTime* map_shared_time() {
  const char* path = std::getenv(SharedTime::kVariable);
  const int file = path != nullptr ? open(path, O_RDWR | O_CLOEXEC) : -1;
  if (file < 0) return nullptr;
  void* mapped = mmap(nullptr, sizeof(SharedTime), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  close(file);
  return mapped == MAP_FAILED ? nullptr : static_cast<SharedTime*>(mapped);
}

/// fakeims takes a process that has not mapped the file for one that does not follow.
__attribute__((constructor)) void map_at_start() { shared(); }

/// With none left, fakeims sees a wait that it was not told of.
SharedTime::Wait* own_place() {
  static thread_local SharedTime::Wait* own = nullptr;
  const pid_t thread = gettid();
  if (own != nullptr && own->thread == thread) return own;
  for (auto& place : shared()->waits) {
    std::int32_t holder = 0;
    if (place.thread.compare_exchange_strong(holder, thread) || holder == thread)
      return own = &place;
  }
  return nullptr;
}

Nanos real_now(clockid_t clock) {
  timespec time{};
  FAKEIMS_REAL(clock_gettime)(clock, &time);
  return nanos(time);
}

}  // namespace

SharedTime* shared() {
  static std::atomic<SharedTime*> mapped;
  static std::atomic<bool> tried;
  if (!tried) {
    const int before = errno;
    mapped = map_shared_time();
    tried = true;
    errno = before;
  }
  return mapped;
}

bool skips(clockid_t clock) {
  return shared() != nullptr && clock >= 0 && clock <= CLOCK_TAI &&
         clock != CLOCK_PROCESS_CPUTIME_ID && clock != CLOCK_THREAD_CPUTIME_ID;
}

Nanos now(clockid_t clock) {
  return real_now(clock) + (skips(clock) ? shared()->skipped.load() : 0);
}

Nanos due_at(clockid_t clock, const timespec& time) {
  // The kernel's two clocks are read, as a skip could come between two readings of ours.
  const Nanos ahead = clock == CLOCK_MONOTONIC ? 0 : real_now(clock) - real_now(CLOCK_MONOTONIC);
  return std::max<Nanos>(nanos(time) - ahead, 1);
}

timespec real_deadline(clockid_t clock, Nanos delay) {
  return to_timespec(real_now(clock) + delay);
}

Waiting::Waiting(Nanos due) : due_(due), place_(own_place()) {
  if (place_ != nullptr) outer_ = place_->due.exchange(due);
}

Waiting::~Waiting() {
  if (place_ != nullptr) place_->due = outer_;
}

Nanos Waiting::slice() const {
  const Nanos left = left_until(due_);
  return std::clamp<Nanos>(left / shared()->speed, std::min(left, kLeastSlice), left);
}

FAKEIMS_REPLACES int clock_gettime(clockid_t clock, timespec* time) noexcept {
  const int result = FAKEIMS_REAL(clock_gettime)(clock, time);
  if (result == 0 && skips(clock)) *time = to_timespec(nanos(*time) + shared()->skipped);
  return result;
}

FAKEIMS_REPLACES int timespec_get(timespec* time, int base) noexcept {
  return base == TIME_UTC && ::clock_gettime(CLOCK_REALTIME, time) == 0 ? base : 0;
}

FAKEIMS_REPLACES int gettimeofday(timeval* time, void* zone) noexcept {
  const int result = FAKEIMS_REAL(gettimeofday)(time, zone);
  // The header says that it is never null, and the kernel allows it.
  if (timeval* volatile given = time; given != nullptr) *time = to_timeval(now(CLOCK_REALTIME));
  return result;
}

FAKEIMS_REPLACES time_t time(time_t* copy) noexcept {
  const time_t seconds = now(CLOCK_REALTIME) / kSecond;
  if (copy != nullptr) *copy = seconds;
  return seconds;
}

}  // namespace fakeims::ue::following
