// The kernel's timers cannot skip. So they stay unarmed, and a thread sets each off when it is due.

#include <poll.h>
#include <pthread.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "clock/following.hpp"

namespace fakeims::ue::following {
namespace {

/// TFD_IOC_SET_TICKS, whose header clashes with the C library's.
constexpr unsigned long kSetTicks = _IOW('T', 0, std::uint64_t);
constexpr itimerspec kAtOnce{.it_value = {0, 1}};
constexpr itimerspec kUnarmed{};

enum class Kind { free, descriptor, posix, alarm };

struct KernelTimer {
  Kind kind = Kind::free;
  int descriptor = -1;
  timer_t id = nullptr;
  clockid_t clock = CLOCK_MONOTONIC;
  /// 0 while it is not armed.
  Nanos due = 0;
  Nanos interval = 0;
  std::uint64_t unread = 0;

  bool is(const KernelTimer& other) const {
    return kind == other.kind && descriptor == other.descriptor && id == other.id;
  }
};

struct KernelTimers {
  pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
  bool started = false;
  std::array<KernelTimer, 1024> all{};
} timers;

/// A signal handler may set a timer too.
class Locked {
 public:
  Locked() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
    pthread_mutex_lock(&timers.mutex);
  }
  Locked(const Locked&) = delete;
  Locked& operator=(const Locked&) = delete;
  ~Locked() {
    pthread_mutex_unlock(&timers.mutex);
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
  }

 private:
  sigset_t before_{};
};

KernelTimer* find_timer(const KernelTimer& wanted) {
  for (auto& timer : timers.all) {
    if (timer.is(wanted)) return &timer;
  }
  return nullptr;
}

/// A new timer takes the place of a closed one with its number.
KernelTimer* keep(const KernelTimer& made) {
  KernelTimer* place = find_timer(made);
  if (place == nullptr) place = find_timer({});
  if (place != nullptr) *place = made;
  return place;
}

/// False if the descriptor has been closed.
bool tick(KernelTimer& timer, std::uint64_t ticks) {
  itimerspec ignored{};
  if (FAKEIMS_REAL(timerfd_gettime)(timer.descriptor, &ignored) != 0) return false;
  pollfd watched{timer.descriptor, POLLIN};
  timer.unread = ticks + (::poll(&watched, 1, 0) > 0 ? timer.unread : 0);
  if (ioctl(timer.descriptor, kSetTicks, &timer.unread) != 0)
    FAKEIMS_REAL(timerfd_settime)(timer.descriptor, 0, &kAtOnce, nullptr);
  return true;
}

void set_off(KernelTimer& timer, Nanos time) {
  const Nanos ticks = timer.interval > 0 ? (time - timer.due) / timer.interval + 1 : 1;
  timer.due = timer.interval > 0 ? timer.due + ticks * timer.interval : 0;
  if (timer.kind == Kind::alarm) kill(getpid(), SIGALRM);
  if (timer.kind == Kind::posix) FAKEIMS_REAL(timer_settime)(timer.id, 0, &kAtOnce, nullptr);
  if (timer.kind == Kind::descriptor && !tick(timer, ticks)) timer = {};
}

void* keep_time(void* /*unused*/) {
  const Locked locked;
  while (true) {
    const Nanos time = now();
    Nanos next = kForever;
    for (auto& timer : timers.all) {
      if (timer.due != 0 && timer.due <= time) set_off(timer, time);
      if (timer.due != 0) next = std::min(next, timer.due);
    }
    const timespec deadline = to_timespec(next);
    ::pthread_cond_clockwait(&timers.changed, &timers.mutex, CLOCK_MONOTONIC, &deadline);
  }
}

/// A child has neither the thread nor the timers.
__attribute__((constructor)) void forget_in_children() {
  pthread_atfork(nullptr, nullptr, [] { timers = {}; });
}

itimerspec setting_of(const KernelTimer& timer) {
  const Nanos left = timer.due == 0 ? 0 : std::max<Nanos>(left_until(timer.due), 1000);
  return {to_timespec(timer.interval), to_timespec(left)};
}

/// Reads a timer, and sets it if there is a setting. False if it is not one that skips.
bool exchange(const KernelTimer& which, bool absolute, const itimerspec* setting, itimerspec* old) {
  if (shared() == nullptr) return false;
  if (setting != nullptr && !(valid(&setting->it_value) && valid(&setting->it_interval)))
    return false;
  const Locked locked;
  KernelTimer* timer = find_timer(which);
  if (timer == nullptr && which.kind == Kind::alarm) timer = keep(which);
  if (timer == nullptr) {
    // It was inherited or duplicated, and the kernel would keep its time.
    if (setting != nullptr) shared()->uses_kernel_timeout = true;
    return false;
  }
  const itimerspec before = setting_of(*timer);
  if (setting != nullptr) {
    const timespec& value = setting->it_value;
    timer->interval = nanos(setting->it_interval);
    timer->due = absolute ? due_at(timer->clock, value) : now() + nanos(value);
    if (nanos(value) == 0) timer->due = 0;
    // Setting a timerfd drops the ticks that were not read.
    if (timer->kind == Kind::descriptor)
      FAKEIMS_REAL(timerfd_settime)(timer->descriptor, 0, &kUnarmed, nullptr);
    if (timer->due != 0 && timer->due <= now()) set_off(*timer, now());
    if (pthread_t thread{}; timer->due != 0 && !timers.started)
      timers.started = pthread_create(&thread, nullptr, keep_time, nullptr) == 0;
    ::pthread_cond_signal(&timers.changed);
  }
  if (old != nullptr) *old = before;
  return timer->kind == which.kind;
}

bool exchange_alarm(const itimerval* setting, itimerval* old) {
  const auto precise = [](const timeval& time) {
    return timespec{time.tv_sec, time.tv_usec * 1000};
  };
  itimerspec wanted{};
  itimerspec before{};
  if (setting != nullptr) wanted = {precise(setting->it_interval), precise(setting->it_value)};
  if (!exchange({Kind::alarm}, false, setting != nullptr ? &wanted : nullptr, &before))
    return false;
  if (old != nullptr)
    *old = {to_timeval(nanos(before.it_interval)), to_timeval(nanos(before.it_value))};
  return true;
}

}  // namespace

FAKEIMS_REPLACES int timerfd_create(clockid_t clock, int flags) noexcept {
  const int descriptor = FAKEIMS_REAL(timerfd_create)(clock, flags);
  const Locked locked;
  if (descriptor >= 0) keep({.kind = Kind::descriptor, .descriptor = descriptor, .clock = clock});
  return descriptor;
}

FAKEIMS_REPLACES int timerfd_settime(int descriptor, int flags, const itimerspec* setting,
                                     itimerspec* old) noexcept {
  if (exchange({Kind::descriptor, descriptor}, (flags & TFD_TIMER_ABSTIME) != 0, setting, old))
    return 0;
  return FAKEIMS_REAL(timerfd_settime)(descriptor, flags, setting, old);
}

FAKEIMS_REPLACES int timerfd_gettime(int descriptor, itimerspec* setting) noexcept {
  if (exchange({Kind::descriptor, descriptor}, false, nullptr, setting)) return 0;
  return FAKEIMS_REAL(timerfd_gettime)(descriptor, setting);
}

FAKEIMS_REPLACES int timer_create(clockid_t clock, sigevent* event, timer_t* id) noexcept {
  const int result = FAKEIMS_REAL(timer_create)(clock, event, id);
  const Locked locked;
  if (result == 0 && skips(clock)) keep({.kind = Kind::posix, .id = *id, .clock = clock});
  return result;
}

FAKEIMS_REPLACES int timer_delete(timer_t id) noexcept {
  const Locked locked;
  if (auto* timer = find_timer({.kind = Kind::posix, .id = id})) *timer = {};
  return FAKEIMS_REAL(timer_delete)(id);
}

FAKEIMS_REPLACES int timer_settime(timer_t id, int flags, const itimerspec* setting,
                                   itimerspec* old) noexcept {
  if (exchange({.kind = Kind::posix, .id = id}, (flags & TIMER_ABSTIME) != 0, setting, old))
    return 0;
  return FAKEIMS_REAL(timer_settime)(id, flags, setting, old);
}

FAKEIMS_REPLACES int timer_gettime(timer_t id, itimerspec* setting) noexcept {
  if (exchange({.kind = Kind::posix, .id = id}, false, nullptr, setting)) return 0;
  return FAKEIMS_REAL(timer_gettime)(id, setting);
}

FAKEIMS_REPLACES int setitimer(int which, const itimerval* setting, itimerval* old) noexcept {
  if (which == ITIMER_REAL && exchange_alarm(setting, old)) return 0;
  return FAKEIMS_REAL(setitimer)(which, setting, old);
}

FAKEIMS_REPLACES int getitimer(int which, itimerval* setting) noexcept {
  if (which == ITIMER_REAL && exchange_alarm(nullptr, setting)) return 0;
  return FAKEIMS_REAL(getitimer)(which, setting);
}

FAKEIMS_REPLACES unsigned alarm(unsigned seconds) noexcept {
  const itimerval setting{.it_value = {seconds, 0}};
  itimerval old{};
  ::setitimer(ITIMER_REAL, &setting, &old);
  return static_cast<unsigned>((nanos(old.it_value) + kSecond - 1) / kSecond);
}

}  // namespace fakeims::ue::following
