#pragma once

#include <atomic>
#include <chrono>
#include <string>
#include <string_view>

#include "fakeims/base/descriptor.hpp"

namespace fakeims::cli {

/// A client's socket. No wait on it outlasts the time allowed, however the bytes trickle.
class HttpConnection {
 public:
  HttpConnection(int socket, const std::atomic<bool>& stopped)
      : socket_(socket), stopped_(stopped) {}

  /// For all that is read and written from now on.
  void allow(std::chrono::seconds time) { deadline_ = std::chrono::steady_clock::now() + time; }

  /// Appends what comes next. False at the end of the stream or of the time.
  bool read(std::string& buffer);
  bool write(std::string_view bytes);
  /// Closing with bytes unread would reset the connection, and the client could lose the answer.
  void linger();

  /// The client has closed its side.
  bool hung_up() const;
  std::size_t received() const { return received_; }

 private:
  bool await(short event) const;

  Descriptor socket_;
  const std::atomic<bool>& stopped_;
  std::chrono::steady_clock::time_point deadline_;
  std::size_t received_ = 0;
};

}  // namespace fakeims::cli
