#include "serve/http_connection.hpp"

#include <poll.h>
#include <sys/socket.h>

#include <array>

namespace fakeims::cli {

bool HttpConnection::read(std::string& buffer) {
  std::array<char, 16384> bytes{};
  const auto count =
      await(POLLIN) ? recv(socket_.get(), bytes.data(), bytes.size(), MSG_DONTWAIT) : -1;
  if (count <= 0) return false;
  buffer.append(bytes.data(), count);
  received_ += count;
  return true;
}

bool HttpConnection::write(std::string_view bytes) {
  while (!bytes.empty()) {
    if (!await(POLLOUT)) return false;
    const auto count = send(socket_.get(), bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count <= 0) return false;
    bytes.remove_prefix(count);
  }
  return true;
}

void HttpConnection::linger() {
  shutdown(socket_.get(), SHUT_WR);
  allow(std::chrono::seconds(1));
  for (std::string unread; read(unread);) unread.clear();
}

bool HttpConnection::hung_up() const {
  pollfd wanted{socket_.get(), POLLRDHUP};
  return poll(&wanted, 1, 0) > 0;
}

bool HttpConnection::await(short event) const {
  // How soon a waiting thread sees that the server has stopped.
  constexpr int kPollMilliseconds = 100;
  pollfd wanted{socket_.get(), event};
  while (std::chrono::steady_clock::now() < deadline_ && !stopped_) {
    if (poll(&wanted, 1, kPollMilliseconds) > 0) return true;
  }
  // A request that the stop has ended still gets its answer.
  return stopped_ && event == POLLOUT && poll(&wanted, 1, 0) > 0;
}

}  // namespace fakeims::cli
