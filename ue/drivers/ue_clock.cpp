#include "drivers/ue_clock.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "fakeims/base/descriptor.hpp"
#include "fakeims/core/plugins.hpp"

namespace fakeims::ue {
namespace {

constexpr const char* kTimeFile = "time";
constexpr const char* kClockLibrary = "clock.so";

/// `NAME=VALUE`, before what the variable already holds.
std::string in_front(const char* name, const std::string& value) {
  const char* before = std::getenv(name);
  return fmt::format("{}={}{}", name, value, before != nullptr ? std::string(":") + before : "");
}

}  // namespace

UeClock::UeClock(unsigned speed) {
  const auto fail = [this] {
    const auto why = std::generic_category().message(errno);
    std::error_code ignored;
    if (!folder_.empty()) std::filesystem::remove_all(folder_, ignored);
    throw StartError("cannot share the clock with the UE in a temporary folder: " + why);
  };
  std::error_code ignored;
  std::string folder = std::filesystem::temp_directory_path(ignored) / "fakeims-clock-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) fail();
  folder_ = std::filesystem::canonical(folder);
  // LD_PRELOAD cannot name a path that has a space.
  const auto library = std::filesystem::path(shipped_plugin_folder()).parent_path() / kClockLibrary;
  if (symlink(library.c_str(), (folder_ / kClockLibrary).c_str()) != 0) fail();
  const Descriptor file(open((folder_ / kTimeFile).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
  if (ftruncate(file.get(), sizeof(SharedTime)) != 0) fail();
  void* mapped =
      mmap(nullptr, sizeof(SharedTime), PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
  if (mapped == MAP_FAILED) fail();
  shared_ = new (mapped) SharedTime{.speed = speed};
}

UeClock::~UeClock() {
  munmap(shared_, sizeof(SharedTime));
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

Strings UeClock::environment() const {
  return {fmt::format("{}={}", SharedTime::kVariable, (folder_ / kTimeFile).string()),
          in_front("LD_PRELOAD", folder_ / kClockLibrary),
          // AddressSanitizer would refuse to start behind another library.
          in_front("ASAN_OPTIONS", "verify_asan_link_order=0")};
}

Duration UeClock::idle_for() {
  if (leader_ == 0 || !lost_.empty()) return {};
  const auto before = activity();
  if (!before) return {};
  if (before != read_at_) {
    // What is read counts only if no thread has run meanwhile, and none is new.
    find_threads();
    const auto lost = read_waits();
    if (activity() != before) return {};
    read_at_ = before;
    lost_ = lost;
    if (!lost_.empty()) return {};
  }
  const auto left = std::chrono::nanoseconds(due_ - shared_->skipped) -
                    std::chrono::steady_clock::now().time_since_epoch();
  return std::max(std::chrono::duration_cast<Duration>(left), Duration{});
}

void UeClock::skip(Duration time) {
  shared_->skipped += std::chrono::nanoseconds(time).count();
  skipped_at_ = read_at_;
}

void UeClock::heard() {
  if (lost_.empty() && skipped_at_ && activity() == skipped_at_)
    lost_ = "its messages come from a process that the command did not start";
}

std::optional<std::uint64_t> UeClock::activity() const {
  std::uint64_t hash = 0;
  for (const pid_t thread : threads_) {
    const auto switches = switches_of_sleeping(thread);
    if (!switches) return std::nullopt;
    hash = (hash * 1'000'003 + static_cast<std::uint64_t>(thread)) * 1'000'003 + *switches;
  }
  return hash;
}

void UeClock::find_threads() {
  std::map<pid_t, std::string> members;
  std::set<pid_t> others;
  threads_.clear();
  for (const Process process : Process::all()) {
    // A process may have left the group, and its parent may have ended.
    const auto belongs = [&] {
      return getpgid(process.id) == leader_ || members.contains(process.parent()) ||
             (process.id != getpid() && process.has_mapped(folder_ / kTimeFile));
    };
    if (others_.contains(process.id) || !(members_.contains(process.id) || belongs())) {
      others.insert(process.id);
      continue;
    }
    members[process.id] = members_[process.id];
    for (const pid_t thread : process.threads()) threads_.push_back(thread);
  }
  members_ = std::move(members);
  others_ = std::move(others);
}

std::string UeClock::read_waits() {
  if (shared_->uses_kernel_timeout) return "it has the kernel keep a timeout, as SO_RCVTIMEO does";
  for (auto& [id, followed] : members_) {
    const Process process{id};
    const auto program = process.program();
    if ((!program.empty() && program == followed) || !process.lives()) continue;
    if (!process.has_mapped(folder_ / kTimeFile))
      return process.name() + " takes no preloaded library, as a static program does not";
    followed = program;
  }
  std::map<pid_t, Nanos> told;
  for (auto& wait : shared_->waits) {
    const pid_t thread = wait.thread;
    if (thread == 0) continue;
    if (kill(thread, 0) != 0 && errno == ESRCH) {
      wait.due = 0;
      wait.thread = 0;
    } else if (wait.due != 0) {
      told[thread] = wait.due;
    }
  }
  due_ = kForever;
  for (const pid_t thread : threads_) {
    const auto wait = told.find(thread);
    if (!sleeps_with_timeout(thread).value_or(wait != told.end())) continue;
    if (wait == told.end())
      return Process{thread}.name() + " waits past the C library, as a Go program does";
    due_ = std::min(due_, wait->second);
  }
  return {};
}

}  // namespace fakeims::ue
