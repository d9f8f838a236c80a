// Waiting for another thread.

#include <linux/futex.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>
#include <cstdlib>

#include "clock/following.hpp"

namespace fakeims::ue::following {
namespace {

/// Repeats a call that takes a deadline of the monotonic clock, and returns an error number.
template <typename Call>
int until(clockid_t clock, const timespec* deadline, Call call) {
  if (!skips(clock) || !valid(deadline)) return call(clock, deadline);
  int error = 0;
  wait_until(due_at(clock, *deadline), [&](Nanos slice) {
    const timespec part = real_deadline(CLOCK_MONOTONIC, slice);
    return (error = call(CLOCK_MONOTONIC, &part)) == ETIMEDOUT;
  });
  return error;
}

std::atomic<std::uint32_t>& signals_of(const pthread_cond_t* condition) {
  auto& counts = shared()->signals;
  return counts[reinterpret_cast<std::uintptr_t>(condition) / alignof(void*) % counts.size()];
}

/// A condition variable does not tell which clock it has, but the two are decades apart.
clockid_t clock_near(const timespec* deadline) {
  const auto distance = [&](clockid_t clock) { return std::abs(nanos(*deadline) - now(clock)); };
  return distance(CLOCK_MONOTONIC) < distance(CLOCK_REALTIME) ? CLOCK_MONOTONIC : CLOCK_REALTIME;
}

/// The standard libraries of Rust and C++ wait in this way.
long futex_wait(long word, long operation, long value, const timespec* time, long bits) {
  const bool relative = (operation & FUTEX_CMD_MASK) == FUTEX_WAIT;
  const clockid_t clock =
      (operation & FUTEX_CLOCK_REALTIME) != 0 ? CLOCK_REALTIME : CLOCK_MONOTONIC;
  long result = 0;
  wait_until(relative ? now() + nanos(*time) : due_at(clock, *time), [&](Nanos slice) {
    const timespec part = relative ? to_timespec(slice) : real_deadline(clock, slice);
    result = FAKEIMS_REAL(syscall)(SYS_futex, word, operation, value, &part, nullptr, bits);
    return result < 0 && errno == ETIMEDOUT;
  });
  return result;
}

}  // namespace

FAKEIMS_REPLACES int pthread_cond_signal(pthread_cond_t* condition) noexcept {
  if (shared() != nullptr) ++signals_of(condition);
  return FAKEIMS_REAL(pthread_cond_signal)(condition);
}

FAKEIMS_REPLACES int pthread_cond_broadcast(pthread_cond_t* condition) noexcept {
  if (shared() != nullptr) ++signals_of(condition);
  return FAKEIMS_REAL(pthread_cond_broadcast)(condition);
}

FAKEIMS_REPLACES int pthread_cond_clockwait(pthread_cond_t* condition, pthread_mutex_t* mutex,
                                            clockid_t clock, const timespec* deadline) {
  const auto signals = [&] { return shared() != nullptr ? signals_of(condition).load() : 0; };
  const auto before = signals();
  return until(clock, deadline, [&](clockid_t by, const timespec* part) {
    const int error = FAKEIMS_REAL(pthread_cond_clockwait)(condition, mutex, by, part);
    // A signal that comes as a slice ends finds nobody waiting.
    return error == ETIMEDOUT && signals() != before ? 0 : error;
  });
}

FAKEIMS_REPLACES int pthread_cond_timedwait(pthread_cond_t* condition, pthread_mutex_t* mutex,
                                            const timespec* deadline) {
  if (shared() == nullptr) return FAKEIMS_REAL(pthread_cond_timedwait)(condition, mutex, deadline);
  return ::pthread_cond_clockwait(condition, mutex, clock_near(deadline), deadline);
}

FAKEIMS_REPLACES int sem_clockwait(sem_t* semaphore, clockid_t clock, const timespec* deadline) {
  const int error = until(clock, deadline, [&](clockid_t by, const timespec* part) {
    return FAKEIMS_REAL(sem_clockwait)(semaphore, by, part) == 0 ? 0 : errno;
  });
  return error == 0 ? 0 : -1;
}

FAKEIMS_REPLACES int sem_timedwait(sem_t* semaphore, const timespec* deadline) {
  return ::sem_clockwait(semaphore, CLOCK_REALTIME, deadline);
}

FAKEIMS_REPLACES int pthread_mutex_clocklock(pthread_mutex_t* mutex, clockid_t clock,
                                             const timespec* deadline) noexcept {
  return until(clock, deadline, [&](clockid_t by, const timespec* part) {
    return FAKEIMS_REAL(pthread_mutex_clocklock)(mutex, by, part);
  });
}

FAKEIMS_REPLACES int pthread_mutex_timedlock(pthread_mutex_t* mutex,
                                             const timespec* deadline) noexcept {
  return ::pthread_mutex_clocklock(mutex, CLOCK_REALTIME, deadline);
}

FAKEIMS_REPLACES int pthread_clockjoin_np(pthread_t thread, void** value, clockid_t clock,
                                          const timespec* deadline) {
  return until(clock, deadline, [&](clockid_t by, const timespec* part) {
    return FAKEIMS_REAL(pthread_clockjoin_np)(thread, value, by, part);
  });
}

FAKEIMS_REPLACES int pthread_timedjoin_np(pthread_t thread, void** value,
                                          const timespec* deadline) {
  return ::pthread_clockjoin_np(thread, value, CLOCK_REALTIME, deadline);
}

FAKEIMS_REPLACES long syscall(long number, ...) noexcept {
  std::array<long, 6> given{};
  va_list list;
  va_start(list, number);
  for (long& argument : given) argument = va_arg(list, long);
  va_end(list);
  // NOLINTBEGIN(performance-no-int-to-ptr)
  const auto command = static_cast<int>(given[1]) & FUTEX_CMD_MASK;
  if (number == SYS_futex && (command == FUTEX_WAIT || command == FUTEX_WAIT_BITSET)) {
    const auto* time = reinterpret_cast<const timespec*>(given[3]);
    if (shared() != nullptr && valid(time))
      return futex_wait(given[0], static_cast<int>(given[1]), given[2], time, given[5]);
  }
  if (number == SYS_clock_gettime)
    return ::clock_gettime(static_cast<clockid_t>(given[0]), reinterpret_cast<timespec*>(given[1]));
  // NOLINTEND(performance-no-int-to-ptr)
  return FAKEIMS_REAL(syscall)(number, given[0], given[1], given[2], given[3], given[4], given[5]);
}

}  // namespace fakeims::ue::following
