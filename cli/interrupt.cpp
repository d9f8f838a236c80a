#include "interrupt.hpp"

#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>

namespace fakeims::cli {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<bool> g_interrupted = false;
int g_wake = -1;

void on_signal(int /*signal*/) {
  const int saved = errno;
  g_interrupted = true;
  eventfd_write(g_wake, 1);
  errno = saved;
}

}  // namespace

void catch_interrupts() {
  g_wake = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, on_signal);
  // Under nohup it stays ignored.
  if (std::signal(SIGHUP, on_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
}

bool interrupted() { return g_interrupted; }

bool wait_for_enter() {
  for (char typed = 0; typed != '\n';) {
    std::array<pollfd, 2> sources{{{STDIN_FILENO, POLLIN, 0}, {g_wake, POLLIN, 0}}};
    if (poll(sources.data(), sources.size(), -1) < 0 && errno == EINTR) continue;
    if (interrupted() || read(STDIN_FILENO, &typed, 1) != 1) return false;
  }
  return true;
}

std::shared_ptr<void> wake_on_interrupt(SocketRuntime& runtime) {
  if (g_wake < 0) return nullptr;
  // It is never read, so that it wakes every loop. Each stops watching once it has woken.
  auto handle = std::make_shared<std::shared_ptr<void>>();
  *handle = runtime.watch(g_wake, [watch = handle.get()] { watch->reset(); });
  return handle;
}

}  // namespace fakeims::cli
