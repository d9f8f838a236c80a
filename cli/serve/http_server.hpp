#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "fakeims/base/address.hpp"
#include "fakeims/base/descriptor.hpp"

namespace fakeims::cli {

struct HttpRequest {
  std::string method;
  std::string path;
  std::map<std::string, std::string> query;
  /// By lower-case name.
  std::map<std::string, std::string> headers;
  std::string body;
  /// For a handler that waits.
  std::function<bool()> client_gone;

  std::string header(const std::string& name) const {
    const auto found = headers.find(name);
    return found == headers.end() ? std::string{} : found->second;
  }
};

struct HttpResponse {
  int status = 200;
  std::string type;
  std::string body;
  std::map<std::string, std::string> headers;

  /// `{"error": …}`.
  static HttpResponse error(int status, const std::string& reason);
};

/// HTTP on threads of its own, with a bound on each request's size and time.
class HttpServer {
 public:
  static constexpr std::size_t kMaxBody = std::size_t{1} << 20;
  using Handler = std::function<HttpResponse(const HttpRequest&)>;

  /// Throws StartError.
  HttpServer(const Endpoint& wanted, Handler handler);
  ~HttpServer();

  const Endpoint& local() const { return local_; }

 private:
  void listen_on_local();
  void take_connections();
  /// Counts a thread as busy, and starts another if that was the last free one.
  void occupy_thread();
  void stop();

  Handler handler_;
  Endpoint local_;
  Descriptor listener_;
  std::atomic<bool> stopped_ = false;
  std::atomic<std::size_t> busy_ = 0;
  std::mutex threads_mutex_;
  std::vector<std::thread> threads_;
};

}  // namespace fakeims::cli
