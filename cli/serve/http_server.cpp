#include "serve/http_server.hpp"

#include <fmt/core.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <algorithm>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>
#include <cstring>

#include "fakeims/core/plugin.hpp"
#include "serve/http_connection.hpp"
#include "sip/uri.hpp"

namespace fakeims::cli {
namespace {

using HttpParser = boost::beast::http::request_parser<boost::beast::http::string_body>;
using HttpError = boost::beast::http::error;

constexpr std::size_t kMaxThreads = 256;
/// For the request to come, and again for the answer to be taken. The handler's time is its own.
constexpr std::chrono::seconds kLongestTransfer{10};
constexpr std::uint32_t kMaxHeaderBytes = 60 << 10;
/// With room for the lines between chunks.
constexpr std::size_t kMaxRequestBytes = HttpServer::kMaxBody + 2 * std::size_t{kMaxHeaderBytes};

/// Reads a whole request into `parser`, or says why not.
std::optional<HttpResponse> read_request(HttpConnection& connection, HttpParser& parser) {
  parser.header_limit(kMaxHeaderBytes);
  parser.body_limit(HttpServer::kMaxBody);
  std::string buffer;
  for (bool starved = true; !parser.is_done();) {
    if (starved && connection.received() > kMaxRequestBytes)
      return HttpResponse::error(413, "the request is larger than the limit of 1 MiB");
    if (starved && !connection.read(buffer))
      return HttpResponse::error(400, "the request did not come whole");
    const bool had_header = parser.is_header_done();
    boost::beast::error_code error;
    buffer.erase(0, parser.put(boost::asio::const_buffer(buffer.data(), buffer.size()), error));
    if (error == HttpError::body_limit)
      return HttpResponse::error(413, "the body is larger than the limit of 1 MiB");
    if (error == HttpError::header_limit)
      return HttpResponse::error(431, "the headers are larger than the limit of 60 KiB");
    if (error && error != HttpError::need_more)
      return HttpResponse::error(400, "this is not HTTP/1.1: " + error.message());
    // RFC 9110 §10.1.1: the client waits for this before it sends the body.
    if (!had_header && parser.is_header_done() && !parser.is_done() &&
        iequals(parser.get()[boost::beast::http::field::expect], "100-continue")) {
      connection.write("HTTP/1.1 100 Continue\r\n\r\n");
    }
    starved = error || buffer.empty();
  }
  return std::nullopt;
}

std::map<std::string, std::string> query_parameters(std::string query) {
  std::ranges::replace(query, '+', ' ');
  std::map<std::string, std::string> parameters;
  for (const auto& pair : split(query, '&')) {
    const auto equals = pair.find('=');
    const auto value = equals == std::string::npos ? "" : pair.substr(equals + 1);
    parameters.emplace(sip::percent_decoded(pair.substr(0, equals)), sip::percent_decoded(value));
  }
  return parameters;
}

HttpRequest request_in(HttpParser& parser) {
  auto& message = parser.get();
  const std::string target = message.target();
  const auto question = target.find('?');
  HttpRequest request{.method = message.method_string(),
                      .path = sip::percent_decoded(target.substr(0, question)),
                      .body = std::move(message.body())};
  if (question != std::string::npos) request.query = query_parameters(target.substr(question + 1));
  // A repeated header then fits no value that is allowed.
  for (const auto& field : message) {
    auto& joined = request.headers[lower(field.name_string())];
    joined.append(joined.empty() ? "" : ", ").append(std::string_view(field.value()));
  }
  return request;
}

HttpResponse response_to(HttpConnection& connection, HttpParser& parser,
                         const HttpServer::Handler& handler) {
  try {
    if (auto refusal = read_request(connection, parser)) return std::move(*refusal);
    auto request = request_in(parser);
    request.client_gone = [&connection] { return connection.hung_up(); };
    if (istarts_with(request.header("content-type"), "multipart/form-data"))
      return HttpResponse::error(415, "the body is JSON or YAML, not a form");
    if (!icontains({"", "identity"}, request.header("content-encoding")))
      return HttpResponse::error(415, "the body is JSON or YAML, not compressed");
    return handler(request);
  } catch (const std::exception& error) {
    return HttpResponse::error(500, error.what());
  }
}

std::string head_of(const HttpResponse& response) {
  const std::string_view reason =
      obsolete_reason(static_cast<boost::beast::http::status>(response.status));
  auto head = fmt::format("HTTP/1.1 {} {}\r\n", response.status, reason);
  if (!response.type.empty()) head += concat({"Content-Type: ", response.type, "\r\n"});
  // RFC 9110 §8.6
  if (response.status != 204) head += fmt::format("Content-Length: {}\r\n", response.body.size());
  for (const auto& [name, value] : response.headers)
    head += concat({name, ": ", printable(value), "\r\n"});
  return head +
         "X-Content-Type-Options: nosniff\r\nX-Frame-Options: DENY\r\n"
         "Cache-Control: no-store\r\nConnection: close\r\n\r\n";
}

/// One request for each connection, so that an unread body is never taken for the next.
void serve_connection(HttpConnection& connection, const HttpServer::Handler& handler) {
  HttpParser parser;
  connection.allow(kLongestTransfer);
  const auto response = response_to(connection, parser, handler);
  // A browser opens connections ahead of need, and would take an error for a later answer.
  if (connection.received() == 0) return;
  connection.allow(kLongestTransfer);
  if (connection.write(head_of(response)) &&
      parser.get().method() != boost::beast::http::verb::head) {
    connection.write(response.body);
  }
  connection.linger();
}

}  // namespace

HttpResponse HttpResponse::error(int status, const std::string& reason) {
  std::string escaped;
  for (const char c : printable(reason))
    escaped += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return {status, "application/json", R"({"error": ")" + escaped + "\"}\n"};
}

HttpServer::HttpServer(const Endpoint& wanted, Handler handler)
    : handler_(std::move(handler)), local_(wanted) {
  listen_on_local();
  try {
    const std::lock_guard lock(threads_mutex_);
    threads_.emplace_back([this] { take_connections(); });
  } catch (const std::system_error& error) {
    stop();
    throw StartError(fmt::format("cannot start a thread (HTTP): {}", error.what()));
  }
}

HttpServer::~HttpServer() { stop(); }

void HttpServer::listen_on_local() {
  sockaddr_in v4{AF_INET, htons(local_.port)};
  sockaddr_in6 v6{AF_INET6, htons(local_.port)};
  std::memcpy(&v4.sin_addr, local_.address.bytes.data(), sizeof v4.sin_addr);
  std::memcpy(&v6.sin6_addr, local_.address.bytes.data(), sizeof v6.sin6_addr);
  const bool is_v6 = local_.address.v6;
  auto* address = is_v6 ? reinterpret_cast<sockaddr*>(&v6) : reinterpret_cast<sockaddr*>(&v4);
  socklen_t size = is_v6 ? sizeof v6 : sizeof v4;

  listener_.reset(socket(address->sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0));
  const auto set = [this](int level, int option, int value) {
    return setsockopt(listener_.get(), level, option, &value, sizeof value) == 0;
  };
  if (listener_.get() < 0 || !set(SOL_SOCKET, SO_REUSEADDR, 1) ||
      !set(IPPROTO_TCP, TCP_NODELAY, 1) || (is_v6 && !set(IPPROTO_IPV6, IPV6_V6ONLY, 0)) ||
      bind(listener_.get(), address, size) != 0 || listen(listener_.get(), SOMAXCONN) != 0 ||
      getsockname(listener_.get(), address, &size) != 0) {
    const auto reason = std::generic_category().message(errno);
    throw StartError(fmt::format("cannot listen on {} (HTTP): {}", local_.text(), reason));
  }
  local_.port = ntohs(is_v6 ? v6.sin6_port : v4.sin_port);
}

void HttpServer::take_connections() {
  while (!stopped_) {
    const int socket = accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC);
    if (socket >= 0) {
      HttpConnection connection(socket, stopped_);
      occupy_thread();
      serve_connection(connection, handler_);
      --busy_;
    } else if (!stopped_) {
      // Out of descriptors, most likely, until some connection ends.
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
  }
}

void HttpServer::occupy_thread() {
  const std::lock_guard lock(threads_mutex_);
  if (++busy_ < threads_.size() || threads_.size() == kMaxThreads || stopped_) return;
  try {
    threads_.emplace_back([this] { take_connections(); });
  } catch (const std::system_error&) {
    // The next connection then waits for one of those that exist.
  }
}

void HttpServer::stop() {
  {
    const std::lock_guard lock(threads_mutex_);
    stopped_ = true;
  }
  // Which ends each wait in accept.
  shutdown(listener_.get(), SHUT_RDWR);
  for (auto& thread : threads_) thread.join();
}

}  // namespace fakeims::cli
