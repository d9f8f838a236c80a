#include "drivers/exec_ue.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>

#include "drivers/bounds.hpp"
#include "drivers/processes.hpp"
#include "drivers/ue_clock.hpp"
#include "fakeims/base/descriptor.hpp"
#include "fakeims/core/plugin.hpp"
#include "ims/directory.hpp"
#include "modem/text_modem.hpp"

namespace fakeims::ue {
namespace {

using namespace std::chrono_literals;

constexpr Duration kPollInterval = 10ms;
/// What a command sent just before it ended may still be in a socket's buffer.
constexpr Duration kLastPackets = 200ms;
/// The built-in modem still has to take the bearers down.
constexpr Duration kLastModemWork = 2s;
/// How long it gets to end by itself, and then after SIGTERM.
constexpr Duration kGrace = 1s;

void make_pipe(Descriptor& read_end, Descriptor& write_end) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw StartError("cannot make a pipe for the UE");
  read_end.reset(ends[0]);
  write_end.reset(ends[1]);
}

std::vector<char*> pointers(Strings& texts) {
  std::vector<char*> result;
  for (auto& text : texts) result.push_back(text.data());
  result.push_back(nullptr);
  return result;
}

pid_t spawn(const std::string& command, Strings environment, int input, int output, int errors) {
  const auto name_of = [](std::string_view entry) {
    return std::string(entry.substr(0, entry.find('=')));
  };
  Strings own;
  for (const auto& entry : environment) own.push_back(name_of(entry));
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!contains(own, name_of(*entry))) environment.emplace_back(*entry);
  }
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
  posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t restored;
  sigemptyset(&restored);
  sigaddset(&restored, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &restored);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  Strings arguments{"sh", "-c", command};
  pid_t child = 0;
  const int error = posix_spawn(&child, "/bin/sh", &files, &attributes, pointers(arguments).data(),
                                pointers(environment).data());
  posix_spawn_file_actions_destroy(&files);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) {
    throw StartError("cannot start the UE's command: " + std::generic_category().message(error));
  }
  return child;
}

bool group_lives(pid_t group) {
  return std::ranges::any_of(Process::all(), [group](const Process& process) {
    return getpgid(process.id) == group && process.lives();
  });
}

/// The signal that killed a command; 0 if none did. A shell tells that of its child as 128 + N.
int signal_of(const siginfo_t& ended) {
  if (ended.si_code != CLD_EXITED) return ended.si_status;
  const int signal = ended.si_status - 128;
  return signal > 0 && signal <= SIGRTMAX ? signal : 0;
}

std::string ending_of(const siginfo_t& ended) {
  const int signal = signal_of(ended);
  if (signal == 0) return fmt::format("exited with status {}", ended.si_status);
  const char* name = sigabbrev_np(signal);
  return fmt::format(
      "was killed by signal {}{}{}", signal, name != nullptr ? fmt::format(" (SIG{})", name) : "",
      ended.si_code == CLD_EXITED ? fmt::format(", as its status {} says", ended.si_status) : "");
}

class ExecUe final : public Ue {
 public:
  ExecUe(SocketRuntime& runtime, Surroundings surroundings, const std::string& command,
         const Scenario& scenario, const Config& config, UeClock* clock)
      : runtime_(runtime),
        surroundings_(std::move(surroundings)),
        modem_(runtime, surroundings_, config.derived<ims::Directory>().first(),
               [this](const std::string& line) { write_line(line); }) {
    modem_.fit_to(scenario.requirements);
    Descriptor child_input;
    Descriptor child_output;
    Descriptor child_errors;
    make_pipe(child_input, input_);
    make_pipe(output_.pipe, child_output);
    make_pipe(errors_.pipe, child_errors);
    fcntl(input_.get(), F_SETFL, O_NONBLOCK);
    auto environment = clock != nullptr ? clock->environment() : Strings{};
    environment.insert(
        environment.end(),
        {"FAKEIMS_PCSCF=" + surroundings_.pcscf.text(), "FAKEIMS_NAS=" + surroundings_.nas.text(),
         "FAKEIMS_SCENARIO=" + scenario.id,
         fmt::format("FAKEIMS_SPEED={}", clock != nullptr ? clock->speed() : 1)});
    child_ = spawn(command, environment, child_input.get(), child_output.get(), child_errors.get());
    if (clock != nullptr) clock->follow(child_);
    for (Stream* stream : {&output_, &errors_}) {
      fcntl(stream->pipe.get(), F_SETFL, O_NONBLOCK);
      stream->reading = runtime.watch(stream->pipe.get(), [this, stream] { read_from(*stream); });
    }
    // Asking every few milliseconds would hold a fast clock back.
    const Descriptor process(static_cast<int>(syscall(SYS_pidfd_open, child_, 0)));
    if (process.get() < 0) {
      poll();
      return;
    }
    ending_ = runtime.watch(process.get(), [this] {
      ending_.reset();
      poll();
    });
  }

  ~ExecUe() override {
    // The leader is reaped only now, so that no other process can have taken the group's number.
    kill(-child_, SIGKILL);
    waitpid(child_, nullptr, 0);
  }

  void act(const std::string& action) override {
    switched_off_ = action == "power-off";
    write_line(action);
  }

  bool used_modem() const override { return modem_.used(); }

  void finish() override {
    surroundings_.on_gone = nullptr;
    surroundings_.on_crashed = nullptr;
    if (!switched_off_) act("power-off");
    input_.reset();
    for (const int signal : {SIGTERM, SIGKILL}) {
      const auto deadline = runtime_.clock().now() + kGrace;
      const auto waking = runtime_.clock().after(kGrace, [] {});
      runtime_.run_until([&] { return ended_ || runtime_.clock().now() >= deadline; });
      kill(-child_, signal);
    }
    read_from(output_);
    read_from(errors_);
  }

  std::string log() const override { return log_ + output_.partial + errors_.partial; }

 private:
  struct Stream {
    Descriptor pipe;
    /// The line that has not ended yet.
    std::string partial;
    std::shared_ptr<void> reading;
  };

  /// A command that does not read its input loses it.
  void write_line(const std::string& text) {
    const auto line = text + "\n";
    [[maybe_unused]] const auto written = write(input_.get(), line.data(), line.size());
  }

  void take(Stream& stream, std::string_view bytes) {
    auto& partial = stream.partial;
    partial += bytes;
    std::size_t start = 0;
    for (auto end = partial.find('\n'); end != std::string::npos; end = partial.find('\n', start)) {
      const auto line = std::string_view(partial).substr(start, end + 1 - start);
      // A stack's own log may well repeat an order.
      if (&stream == &errors_ || !modem_.take(line)) log_ += line;
      start = end + 1;
    }
    partial.erase(0, start);
    if (partial.size() <= kMaxLine) return;
    log_ += partial;
    partial.clear();
  }

  void read_from(Stream& stream) {
    std::array<char, 65536> buffer{};
    // Bounded, so that a command that prints without end cannot stall the network.
    for (int reads = 0; reads < 16; ++reads) {
      const auto size = read(stream.pipe.get(), buffer.data(), buffer.size());
      if (size == 0) stream.reading.reset();
      if (size <= 0) return;
      take(stream, {buffer.data(), static_cast<std::size_t>(size)});
      if (log_.size() > kMaxLog) log_ = "[earlier output was cut]\n" + log_.substr(kMaxLog / 2);
    }
  }

  void poll() {
    siginfo_t info{};
    waitid(P_PID, child_, &info, WEXITED | WNOHANG | WNOWAIT);
    const bool succeeded = info.si_code == CLD_EXITED && info.si_status == 0;
    // A script may end and leave the UE itself running in the background.
    if (info.si_pid == 0 || (succeeded && group_lives(child_))) {
      timer_ = runtime_.clock().after(kPollInterval, [this] { poll(); });
      return;
    }
    ended_ = true;
    const auto how = "the UE's command " + ending_of(info);
    timer_ = runtime_.clock().after(modem_.used() ? kLastModemWork : kLastPackets, [this, how] {
      if (surroundings_.on_gone) surroundings_.on_gone(how);
    });
    // A script that is told to stop may well end its own process group.
    const int signal = signal_of(info);
    if (signal != 0 && (!switched_off_ || signal != SIGTERM) && surroundings_.on_crashed)
      surroundings_.on_crashed(how);
  }

  SocketRuntime& runtime_;
  Surroundings surroundings_;
  TextModem modem_;
  Descriptor input_;
  Stream output_;
  Stream errors_;
  pid_t child_ = 0;
  bool ended_ = false;
  bool switched_off_ = false;
  std::string log_;
  std::shared_ptr<void> ending_;
  Timer timer_;
};

}  // namespace

std::unique_ptr<Ue> make_exec_ue(SocketRuntime& runtime, Surroundings surroundings,
                                 const std::string& command, const Scenario& scenario,
                                 const Config& config, UeClock* clock) {
  return std::make_unique<ExecUe>(runtime, std::move(surroundings), command, scenario, config,
                                  clock);
}

}  // namespace fakeims::ue
