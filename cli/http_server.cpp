#include "http_server.hpp"

#include <fmt/core.h>
#include <httplib.h>

#include "fakeims/core/plugin.hpp"

namespace fakeims::cli {

HttpServer::HttpServer(const Endpoint& wanted, const Metrics& metrics)
    : server_(std::make_unique<httplib::Server>()), local_(wanted) {
  // The library's default is SO_REUSEPORT, with which a port in use would go unnoticed.
  server_->set_socket_options([](int socket) {
    const int on = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
  });
  server_->set_payload_max_length(65536).set_keep_alive_timeout(1).set_read_timeout(2);
  server_->Get("/healthz", [](const httplib::Request&, httplib::Response& response) {
    response.set_content("ok\n", "text/plain");
  });
  server_->Get("/metrics", [&metrics](const httplib::Request&, httplib::Response& response) {
    response.set_content(metrics.text(), "text/plain; version=0.0.4");
  });
  const auto host = wanted.address.text();
  int port = wanted.port;
  if (port == 0) {
    port = server_->bind_to_any_port(host);
  } else if (!server_->bind_to_port(host, port)) {
    port = -1;
  }
  if (port < 0) {
    throw StartError(fmt::format("cannot listen on {} (HTTP): {}", wanted.text(),
                                 std::generic_category().message(errno)));
  }
  local_.port = static_cast<std::uint16_t>(port);
  thread_ = std::thread([this] { server_->listen_after_bind(); });
  // Until it runs, `stop` would do nothing.
  while (!server_->is_running()) std::this_thread::yield();
}

HttpServer::~HttpServer() {
  server_->stop();
  thread_.join();
}

}  // namespace fakeims::cli
