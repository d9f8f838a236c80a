#pragma once

#include <memory>
#include <thread>

#include "fakeims/base/address.hpp"
#include "fakeims/core/metrics.hpp"

namespace httplib {
class Server;
}

namespace fakeims::cli {

/// Answers /healthz and /metrics on threads of its own, so that no client can stall signalling.
class HttpServer {
 public:
  /// Throws StartError.
  HttpServer(const Endpoint& wanted, const Metrics& metrics);
  ~HttpServer();

  const Endpoint& local() const { return local_; }

 private:
  std::unique_ptr<httplib::Server> server_;
  Endpoint local_;
  std::thread thread_;
};

}  // namespace fakeims::cli
