#include "drivers/processes.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <memory>

#include "fakeims/base/descriptor.hpp"
#include "fakeims/base/text.hpp"

namespace fakeims::ue {
namespace {

/// Empty once the thread is gone.
std::string proc_file(pid_t thread, std::string_view name) {
  const Descriptor file(
      open(fmt::format("/proc/{}/{}", thread, name).c_str(), O_RDONLY | O_CLOEXEC));
  std::string text;
  std::array<char, 8192> buffer;
  for (ssize_t size = 0; (size = read(file.get(), buffer.data(), buffer.size())) > 0;)
    text.append(buffer.data(), static_cast<std::size_t>(size));
  return text;
}

std::string_view status_row(std::string_view status, std::string_view name) {
  const auto start = status.find(fmt::format("\n{}:\t", name));
  if (start == std::string_view::npos) return {};
  const auto value = status.substr(start + name.size() + 3);
  return value.substr(0, value.find('\n'));
}

bool has_ended(std::string_view state) {
  return state.empty() || state[0] == 'Z' || state[0] == 'X';
}

std::vector<pid_t> numbers_in(const std::string& folder) {
  std::vector<pid_t> numbers;
  DIR* listing = opendir(folder.c_str());
  if (listing == nullptr) return numbers;
  while (const dirent* entry = readdir(listing)) {
    if (const auto number = parse_number<pid_t>(entry->d_name)) numbers.push_back(*number);
  }
  closedir(listing);
  return numbers;
}

/// A system call that can sleep until a time.
struct TimedCall {
  enum class Timeout { always, pointer, milliseconds };

  long number;
  Timeout timeout;
  std::size_t argument = 0;
};

constexpr std::array kTimedCalls{
    TimedCall{SYS_nanosleep, TimedCall::Timeout::always},
    TimedCall{SYS_clock_nanosleep, TimedCall::Timeout::always},
    TimedCall{SYS_restart_syscall, TimedCall::Timeout::always},
    // Its timeouts lie in the ring.
    TimedCall{SYS_io_uring_enter, TimedCall::Timeout::always},
    TimedCall{SYS_futex, TimedCall::Timeout::pointer, 3},
    TimedCall{SYS_futex_waitv, TimedCall::Timeout::pointer, 3},
    TimedCall{SYS_ppoll, TimedCall::Timeout::pointer, 2},
    TimedCall{SYS_pselect6, TimedCall::Timeout::pointer, 4},
    TimedCall{SYS_epoll_pwait, TimedCall::Timeout::milliseconds, 3},
    TimedCall{SYS_epoll_pwait2, TimedCall::Timeout::pointer, 3},
    TimedCall{SYS_rt_sigtimedwait, TimedCall::Timeout::pointer, 2},
    TimedCall{SYS_recvmmsg, TimedCall::Timeout::pointer, 4},
    TimedCall{SYS_semtimedop, TimedCall::Timeout::pointer, 3},
    TimedCall{SYS_mq_timedreceive, TimedCall::Timeout::pointer, 4},
    TimedCall{SYS_mq_timedsend, TimedCall::Timeout::pointer, 4},
    TimedCall{SYS_io_getevents, TimedCall::Timeout::pointer, 4},
#ifdef SYS_poll
    TimedCall{SYS_poll, TimedCall::Timeout::milliseconds, 2},
    TimedCall{SYS_select, TimedCall::Timeout::pointer, 4},
    TimedCall{SYS_epoll_wait, TimedCall::Timeout::milliseconds, 3},
#endif
};

}  // namespace

std::vector<Process> Process::all() {
  std::vector<Process> processes;
  for (const pid_t id : numbers_in("/proc")) processes.push_back({id});
  return processes;
}

bool Process::lives() const { return !has_ended(status_row(proc_file(id, "status"), "State")); }

pid_t Process::parent() const {
  return parse_number<pid_t>(status_row(proc_file(id, "status"), "PPid")).value_or(0);
}

std::string Process::name() const { return printable(trim(proc_file(id, "comm"))); }

std::string Process::program() const {
  std::error_code ignored;
  return std::filesystem::read_symlink(fmt::format("/proc/{}/exe", id), ignored);
}

bool Process::has_mapped(const std::string& path) const {
  return proc_file(id, "maps").find(path) != std::string::npos;
}

std::vector<pid_t> Process::threads() const { return numbers_in(fmt::format("/proc/{}/task", id)); }

std::optional<std::uint64_t> switches_of_sleeping(pid_t thread) {
  const auto status = proc_file(thread, "status");
  const auto state = status_row(status, "State");
  if (has_ended(state)) return 0;
  if (state[0] != 'S') return std::nullopt;
  return parse_number<std::uint64_t>(status_row(status, "voluntary_ctxt_switches"));
}

std::optional<bool> sleeps_with_timeout(pid_t thread) {
  const auto words = split(proc_file(thread, "syscall"), ' ');
  if (words.size() < 7) return std::nullopt;
  const auto* call =
      std::ranges::find(kTimedCalls, parse_number<long>(words[0]).value_or(-1), &TimedCall::number);
  if (call == kTimedCalls.end()) return false;
  const auto value = std::strtoull(std::string(words[call->argument + 1]).c_str(), nullptr, 16);
  if (call->timeout == TimedCall::Timeout::milliseconds) return static_cast<int>(value) >= 0;
  return call->timeout == TimedCall::Timeout::always || value != 0;
}

}  // namespace fakeims::ue
