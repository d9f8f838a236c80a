// Sleeping, and waiting for descriptors or signals.

#include <poll.h>
#include <pthread.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "clock/following.hpp"

namespace fakeims::ue::following {
namespace {

constexpr Nanos kMillisecond = kSecond / 1000;

/// Whether a call with this timeout has to be cut into slices.
bool waits(const timespec* timeout) {
  return shared() != nullptr && valid(timeout) && nanos(*timeout) > 0;
}

/// Repeats a call that returns 0 on its timeout. Signals come only inside the call, so that one
/// between two slices still interrupts the wait.
template <typename Call>
int interruptibly(Nanos due, const sigset_t* mask, Call call) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  int result = 0;
  wait_until(due, [&](Nanos slice) {
    const timespec timeout = to_timespec(slice);
    return (result = call(&timeout, mask != nullptr ? mask : &before)) == 0;
  });
  const int error = errno;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  errno = error;
  return result;
}

int poll_until(Nanos due, pollfd* watched, nfds_t count, const sigset_t* mask = nullptr) {
  return interruptibly(due, mask, [&](const timespec* timeout, const sigset_t* during) {
    return FAKEIMS_REAL(ppoll)(watched, count, timeout, during);
  });
}

int select_until(Nanos due, int count, const std::array<fd_set*, 3>& sets, const sigset_t* mask) {
  std::array<fd_set, 3> wanted{};
  // A caller's set may be no longer than its count needs.
  const auto words = (std::clamp(count, 0, FD_SETSIZE) + NFDBITS - 1) / NFDBITS;
  for (std::size_t at = 0; at < sets.size(); ++at) {
    if (sets[at] != nullptr) std::copy_n(sets[at]->fds_bits, words, wanted[at].fds_bits);
  }
  return interruptibly(due, mask, [&](const timespec* timeout, const sigset_t* during) {
    for (std::size_t at = 0; at < sets.size(); ++at) {
      if (sets[at] != nullptr) std::copy_n(wanted[at].fds_bits, words, sets[at]->fds_bits);
    }
    return FAKEIMS_REAL(pselect)(count, sets[0], sets[1], sets[2], timeout, during);
  });
}

/// epoll counts in milliseconds, which is too coarse for a slice.
int epoll_until(Nanos due, int epoll, epoll_event* events, int most, const sigset_t* mask) {
  while (true) {
    const int ready = FAKEIMS_REAL(epoll_wait)(epoll, events, most, 0);
    if (ready != 0) return ready;
    pollfd watched{epoll, POLLIN};
    if (const int result = poll_until(due, &watched, 1, mask); result <= 0) return result;
  }
}

}  // namespace

FAKEIMS_REPLACES int clock_nanosleep(clockid_t clock, int flags, const timespec* time,
                                     timespec* left) {
  if (!skips(clock) || !waits(time)) return FAKEIMS_REAL(clock_nanosleep)(clock, flags, time, left);
  const bool absolute = (flags & TIMER_ABSTIME) != 0;
  const Nanos due = absolute ? due_at(clock, *time) : now() + nanos(*time);
  if (poll_until(due, nullptr, 0) == 0) return 0;
  if (left != nullptr && !absolute) *left = to_timespec(left_until(due));
  return EINTR;
}

FAKEIMS_REPLACES int nanosleep(const timespec* time, timespec* left) {
  const int error = ::clock_nanosleep(CLOCK_MONOTONIC, 0, time, left);
  if (error != 0) errno = error;
  return error == 0 ? 0 : -1;
}

FAKEIMS_REPLACES int usleep(useconds_t microseconds) {
  const timespec time = to_timespec(Nanos{microseconds} * 1000);
  return ::nanosleep(&time, nullptr);
}

FAKEIMS_REPLACES unsigned sleep(unsigned seconds) {
  timespec time{seconds, 0};
  return ::nanosleep(&time, &time) == 0 ? 0 : static_cast<unsigned>(time.tv_sec);
}

FAKEIMS_REPLACES int poll(pollfd* watched, nfds_t count, int timeout) {
  if (shared() == nullptr || timeout <= 0) return FAKEIMS_REAL(poll)(watched, count, timeout);
  return poll_until(now() + timeout * kMillisecond, watched, count);
}

FAKEIMS_REPLACES int ppoll(pollfd* watched, nfds_t count, const timespec* timeout,
                           const sigset_t* mask) {
  if (!waits(timeout)) return FAKEIMS_REAL(ppoll)(watched, count, timeout, mask);
  return poll_until(now() + nanos(*timeout), watched, count, mask);
}

// What a program calls that was built with _FORTIFY_SOURCE.
FAKEIMS_REPLACES int __poll_chk(pollfd* watched, nfds_t count, int timeout, std::size_t /*size*/) {
  return ::poll(watched, count, timeout);
}

FAKEIMS_REPLACES int __ppoll_chk(pollfd* watched, nfds_t count, const timespec* timeout,
                                 const sigset_t* mask, std::size_t /*size*/) {
  return ::ppoll(watched, count, timeout, mask);
}

FAKEIMS_REPLACES int select(int count, fd_set* read, fd_set* write, fd_set* error, timeval* time) {
  if (shared() == nullptr || time == nullptr || nanos(*time) <= 0 || count > FD_SETSIZE)
    return FAKEIMS_REAL(select)(count, read, write, error, time);
  const Nanos due = now() + nanos(*time);
  const int result = select_until(due, count, {read, write, error}, nullptr);
  *time = to_timeval(left_until(due));
  return result;
}

FAKEIMS_REPLACES int pselect(int count, fd_set* read, fd_set* write, fd_set* error,
                             const timespec* timeout, const sigset_t* mask) {
  if (!waits(timeout) || count > FD_SETSIZE)
    return FAKEIMS_REAL(pselect)(count, read, write, error, timeout, mask);
  return select_until(now() + nanos(*timeout), count, {read, write, error}, mask);
}

FAKEIMS_REPLACES int epoll_pwait(int epoll, epoll_event* events, int most, int timeout,
                                 const sigset_t* mask) {
  if (shared() == nullptr || timeout <= 0)
    return FAKEIMS_REAL(epoll_pwait)(epoll, events, most, timeout, mask);
  return epoll_until(now() + timeout * kMillisecond, epoll, events, most, mask);
}

FAKEIMS_REPLACES int epoll_wait(int epoll, epoll_event* events, int most, int timeout) {
  return ::epoll_pwait(epoll, events, most, timeout, nullptr);
}

FAKEIMS_REPLACES int epoll_pwait2(int epoll, epoll_event* events, int most, const timespec* timeout,
                                  const sigset_t* mask) {
  if (!waits(timeout)) return FAKEIMS_REAL(epoll_pwait2)(epoll, events, most, timeout, mask);
  return epoll_until(now() + nanos(*timeout), epoll, events, most, mask);
}

FAKEIMS_REPLACES int sigtimedwait(const sigset_t* signals, siginfo_t* info,
                                  const timespec* timeout) {
  if (!waits(timeout)) return FAKEIMS_REAL(sigtimedwait)(signals, info, timeout);
  int result = 0;
  wait_until(now() + nanos(*timeout), [&](Nanos slice) {
    const timespec part = to_timespec(slice);
    return (result = FAKEIMS_REAL(sigtimedwait)(signals, info, &part)) < 0 && errno == EAGAIN;
  });
  return result;
}

FAKEIMS_REPLACES int setsockopt(int socket, int level, int option, const void* value,
                                socklen_t size) noexcept {
  const int result = FAKEIMS_REAL(setsockopt)(socket, level, option, value, size);
  if (result == 0 && shared() != nullptr && level == SOL_SOCKET && option == SO_RCVTIMEO &&
      nanos(*static_cast<const timeval*>(value)) > 0) {
    shared()->uses_kernel_timeout = true;
  }
  return result;
}

}  // namespace fakeims::ue::following
