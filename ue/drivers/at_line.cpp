#include "drivers/at_line.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <netdb.h>
#include <sys/socket.h>
#include <termios.h>

#include "fakeims/core/plugin.hpp"

namespace fakeims::ue {
namespace {

[[noreturn]] void cannot_open(const std::string& target, const std::string& reason) {
  throw StartError(fmt::format("cannot open the modem {}: {}", target, reason));
}

void open_device(Descriptor& line, const std::string& path, const Node& settings) {
  line.reset(open(path.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK));
  termios mode{};
  if (line.get() < 0 || tcgetattr(line.get(), &mode) != 0)
    cannot_open(path, std::generic_category().message(errno));
  cfmakeraw(&mode);
  mode.c_cflag |= CLOCAL | CREAD;
  const auto baud = settings["baud"].empty() ? 115200 : settings["baud"].number(50, 4'000'000);
  if (cfsetspeed(&mode, static_cast<speed_t>(baud)) != 0 ||
      tcsetattr(line.get(), TCSANOW, &mode) != 0) {
    cannot_open(path, fmt::format("it does not take {} baud", baud));
  }
  // An OK that is left from before must not answer our first command.
  tcflush(line.get(), TCIFLUSH);
}

void open_socket(Descriptor& line, const std::string& target) {
  const auto colon = target.rfind(':');
  auto host = target.substr(0, colon);
  std::erase_if(host, [](char c) { return c == '[' || c == ']'; });
  const addrinfo hints{.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  // With no name it gives the loopback addresses, and asks no resolver.
  const char* name = iequals(host, "localhost") ? nullptr : host.c_str();
  if (const int error = getaddrinfo(name, target.c_str() + colon + 1, &hints, &found)) {
    cannot_open(target, gai_strerror(error));
  }
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owner(found, &freeaddrinfo);
  for (; found != nullptr; found = found->ai_next) {
    line.reset(socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0));
    const timeval patience{.tv_sec = 5};
    setsockopt(line.get(), SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    if (connect(line.get(), found->ai_addr, found->ai_addrlen) == 0) return;
  }
  cannot_open(target, std::generic_category().message(errno));
}

}  // namespace

void AtLine::open(const Node& settings) {
  if (descriptor_.get() >= 0) return;
  const bool is_device =
      target_.find('/') != std::string::npos || target_.find(':') == std::string::npos;
  try {
    is_device ? open_device(descriptor_, target_, settings) : open_socket(descriptor_, target_);
  } catch (const StartError&) {
    close();
    throw;
  }
  fcntl(descriptor_.get(), F_SETFL, O_NONBLOCK);
}

void AtLine::close() {
  descriptor_.reset();
  unanswered = 0;
}

AtResult result_code(std::string_view line) {
  if (line == "OK" || line == "0") return AtResult::ok;
  if (line == "ERROR" || line == "4" || line.starts_with("+CME ERROR") ||
      line.starts_with("+CMS ERROR")) {
    return AtResult::error;
  }
  // The number of `CONNECT text` is the manufacturer's; 5 is the customary first.
  static const Strings kCallProgress{"CONNECT", "NO CARRIER", "NO DIALTONE", "NO DIAL TONE",
                                     "BUSY",    "NO ANSWER",  "1",           "3",
                                     "5",       "6",          "7",           "8"};
  return contains(kCallProgress, line) || line.starts_with("CONNECT ") ? AtResult::call_progress
                                                                       : AtResult::none;
}

}  // namespace fakeims::ue
