#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <map>

#include "fakeims/base/text.hpp"
#include "fakeims/core/fast_forward.hpp"
#include "runtime/raw_port.hpp"
#include "runtime/sockets.hpp"
#include "runtime/tun_port.hpp"
#include "runtime/undelivered.hpp"

namespace fakeims {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using asio::ip::udp;
using boost::system::error_code;
using namespace std::chrono_literals;

constexpr std::size_t kMaxUnsent = std::size_t{1} << 20;
/// For all that is not a connection, such as the ports of calls.
constexpr std::size_t kSpareDescriptors = 2048;
/// Reads before other sockets and the timers get their turn.
constexpr int kBatch = 32;
/// By then a SYN has been sent twice. The kernel goes on trying for two minutes.
constexpr Duration kSlowConnection = 1500ms;

std::string failure_text(int error) {
  return error == ECONNREFUSED ? kNothingListens : lower(std::generic_category().message(error));
}

/// No further than is needed, since a UE's command inherits the limit.
void allow_descriptors(std::size_t count) {
  rlimit limit{};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur >= count) return;
  limit.rlim_cur = std::min<rlim_t>(count, limit.rlim_max);
  setrlimit(RLIMIT_NOFILE, &limit);
}

class RealClock final : public Clock {
 public:
  Time now() const override {
    return std::chrono::duration_cast<Time>(std::chrono::steady_clock::now() - start_);
  }
  void skip(Duration time) { start_ -= time; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

struct Loop {
  RealClock clock;
  FastForward* fast_forward = nullptr;
  std::array<char, 65536> buffer{};
  asio::io_context io{1};
};

struct Connection {
  tcp::socket socket;
  Flow flow;
  std::string unsent;
  /// It is connecting, or waiting for room to write.
  bool blocked = false;
  bool closing = false;
  Timer idle;
  Timer connecting;
};
using ConnectionPtr = std::shared_ptr<Connection>;

/// The sockets of one port. Asio's handlers keep it alive after the port has closed it.
class Sockets : public std::enable_shared_from_this<Sockets> {
 public:
  Sockets(Loop& loop, PortOptions options)
      : loop_(loop), options_(std::move(options)), udp_(loop.io), acceptor_(loop.io) {}

  std::optional<Error> bind(const Endpoint& wanted) {
    v6_ = wanted.address.v6;
    const udp::endpoint endpoint(sockets::to_asio(wanted.address, v6_), wanted.port);
    error_code error;
    if (udp_.open(endpoint.protocol(), error) || udp_.bind(endpoint, error)) {
      return Error{fmt::format("cannot listen on {} (UDP): {}", wanted.text(), error.message())};
    }
    local_ = {wanted.address, udp_.local_endpoint().port()};
    prepare(udp_.native_handle());
    sockets::prepare_for_datagrams(udp_.native_handle(), v6_);
    if (options_.on_undelivered) sockets::keep_errors(udp_.native_handle(), v6_);
    if (options_.tcp) {
      const tcp::endpoint same(endpoint.address(), local_.port);
      if (acceptor_.open(same.protocol(), error) ||
          acceptor_.set_option(tcp::acceptor::reuse_address(true), error) ||
          acceptor_.bind(same, error) || acceptor_.listen(SOMAXCONN, error)) {
        return Error{fmt::format("cannot listen on {} (TCP): {}", local_.text(), error.message())};
      }
      prepare(acceptor_.native_handle());
      // Set only now: it lets our own connections start from this port, yet a second listener
      // still finds the port in use.
      sockets::enable(acceptor_.native_handle(), SOL_SOCKET, SO_REUSEPORT);
      accept();
    }
    await_datagrams();
    return std::nullopt;
  }

  void shut() {
    open_ = false;
    error_code ignored;
    udp_.close(ignored);
    acceptor_.close(ignored);
    pause_.cancel();
    while (!connections_.empty()) drop(connections_.begin()->second);
  }

  const Endpoint& local() const { return local_; }

  bool is_open(const Flow& flow) const {
    const auto found = connections_.find(flow);
    return found != connections_.end() && !found->second->closing;
  }

  void send(const Flow& flow, std::string_view bytes) {
    if (flow.remote.address.v6 && !v6_) return;
    if (!flow.reliable()) {
      sockets::Datagram(const_cast<char*>(bytes.data()), bytes.size())
          .send(udp_.native_handle(), v6_, flow);
      return;
    }
    const auto found = connections_.find(flow);
    const auto connection = found != connections_.end() ? found->second : connect(flow);
    if (!connection || connection->closing) return;
    connection->unsent += bytes;
    if (connection->unsent.size() > kMaxUnsent) {
      connection->closing = true;
      return expire_after(connection, {}, "it has left over 1 MiB unread");
    }
    flush(connection);
  }

  void close(const Flow& flow) {
    const auto found = connections_.find(flow);
    if (found == connections_.end()) return;
    // Closing at once would reset the connection, and the peer could lose our last answer.
    found->second->closing = true;
    expire_after(found->second, 2s);
    flush(found->second);
  }

 private:
  static void prepare(int socket) { fcntl(socket, F_SETFD, FD_CLOEXEC); }

  void await_datagrams() {
    udp_.async_wait(udp::socket::wait_read, [self = shared_from_this()](error_code error) {
      int count = 0;
      while (count < kBatch && !error && self->open_ && self->read_datagram()) ++count;
      // An error wakes it too, until it is read. A busy socket is not asked after each datagram.
      if (count == 0 || count == kBatch) self->read_errors();
      if (self->open_) self->await_datagrams();
    });
  }

  bool read_datagram() {
    Flow flow{Carrier::udp, local_};
    const auto size = sockets::Datagram(loop_.buffer.data(), loop_.buffer.size())
                          .receive(udp_.native_handle(), flow);
    if (size && options_.on_data) options_.on_data(flow, {loop_.buffer.data(), *size});
    return size.has_value();
  }

  void read_errors() {
    for (int count = 0; count < kBatch && open_ && options_.on_undelivered; ++count) {
      Flow flow{Carrier::udp, local_};
      const auto error = sockets::Datagram(loop_.buffer.data(), loop_.buffer.size())
                             .receive_error(udp_.native_handle(), flow);
      if (!error) return;
      // The kernel learns the path's MTU from that one, and the next copy arrives.
      if (*error != 0 && *error != EMSGSIZE) options_.on_undelivered(flow, failure_text(*error));
    }
  }

  void tell_undelivered(const Flow& flow, const std::string& why) {
    if (!options_.on_undelivered) return;
    loop_.clock.post([weak = weak_from_this(), flow, why] {
      const auto self = weak.lock();
      if (self && self->open_) self->options_.on_undelivered(flow, why);
    });
  }

  void accept() {
    acceptor_.async_accept([self = shared_from_this()](error_code error, tcp::socket socket) {
      if (!self->open_) return;
      const bool was_failing = std::exchange(self->failing_, error.failed());
      if (error) {
        if (!was_failing) self->tell("cannot accept a connection: " + error.message());
        // Out of descriptors, most likely: trying again at once would spin.
        self->pause_ = self->loop_.clock.after(100ms, [raw = self.get()] { raw->accept(); });
        return;
      }
      self->adopt(std::move(socket));
      self->accept();
    });
  }

  void adopt(tcp::socket socket) {
    error_code local_error;
    error_code remote_error;
    const Flow flow{Carrier::tcp, sockets::from_asio_endpoint(socket.local_endpoint(local_error)),
                    sockets::from_asio_endpoint(socket.remote_endpoint(remote_error))};
    if (local_error || remote_error) return;
    if (const auto stale = connections_.find(flow); stale != connections_.end())
      drop(stale->second);
    if (!has_room(flow)) return;
    await_bytes(add(std::move(socket), flow));
  }

  bool has_room(const Flow& flow) {
    if (connections_.size() < options_.limits.count) return true;
    tell(fmt::format("refuses a connection with {}: the port has {} already (limits.connections)",
                     flow.remote.text(), options_.limits.count));
    return false;
  }

  void tell(const std::string& text) {
    if (!options_.limits.on_reached) return;
    loop_.clock.post([weak = weak_from_this(), text] {
      const auto self = weak.lock();
      if (self && self->open_) self->options_.limits.on_reached(text);
    });
  }

  ConnectionPtr add(tcp::socket socket, const Flow& flow) {
    error_code ignored;
    prepare(socket.native_handle());
    socket.non_blocking(true, ignored);
    socket.set_option(tcp::no_delay(true), ignored);
    auto connection = std::make_shared<Connection>(Connection{std::move(socket), flow});
    expire_when_idle(connection);
    return connections_[flow] = connection;
  }

  ConnectionPtr connect(const Flow& flow) {
    tcp::socket socket(loop_.io);
    const tcp::endpoint source(sockets::to_asio(flow.local.address, v6_), local_.port);
    error_code error;
    const auto failed = [&](const std::string& why) {
      tell_undelivered(flow, why);
      return ConnectionPtr{};
    };
    if (!has_room(flow)) return failed("the port has too many connections (limits.connections)");
    if (socket.open(source.protocol(), error)) return failed(failure_text(error.value()));
    sockets::enable(socket.native_handle(), SOL_SOCKET, SO_REUSEADDR);
    sockets::enable(socket.native_handle(), SOL_SOCKET, SO_REUSEPORT);
    if (socket.bind(source, error)) return failed(failure_text(error.value()));
    auto connection = add(std::move(socket), flow);
    connection->blocked = true;
    connection->connecting = loop_.clock.after(
        kSlowConnection, [this, flow] { tell_undelivered(flow, "nothing answers the SYN"); });
    connection->socket.async_connect({sockets::to_asio(flow.remote.address, v6_), flow.remote.port},
                                     [self = shared_from_this(), connection](error_code failure) {
                                       self->on_connected(connection, failure);
                                     });
    return connection;
  }

  void on_connected(const ConnectionPtr& connection, error_code failure) {
    if (!connection->socket.is_open()) return;
    if (failure) {
      tell_undelivered(connection->flow, failure_text(failure.value()));
      return drop(connection);
    }
    connection->connecting.cancel();
    connection->blocked = false;
    flush(connection);
    await_bytes(connection);
  }

  void await_bytes(const ConnectionPtr& connection) {
    connection->socket.async_wait(
        tcp::socket::wait_read, [self = shared_from_this(), connection](error_code error) {
          auto& buffer = self->loop_.buffer;
          const auto size = error ? 0 : connection->socket.read_some(asio::buffer(buffer), error);
          if (error && error != asio::error::would_block) return self->drop(connection);
          // The kernel's delay of an ACK is in real time, and may hold the UE's next segment back.
          if (self->loop_.fast_forward != nullptr)
            sockets::enable(connection->socket.native_handle(), IPPROTO_TCP, TCP_QUICKACK);
          if (size > 0 && !connection->closing) {
            self->expire_when_idle(connection);
            self->options_.on_data(connection->flow, {buffer.data(), size});
          }
          if (connection->socket.is_open()) self->await_bytes(connection);
        });
  }

  void flush(const ConnectionPtr& connection) {
    if (connection->blocked) return;
    auto& socket = connection->socket;
    error_code error;
    connection->unsent.erase(0, socket.write_some(asio::buffer(connection->unsent), error));
    if (error && error != asio::error::would_block) return expire_after(connection, {});
    if (connection->unsent.empty()) {
      if (connection->closing) socket.shutdown(tcp::socket::shutdown_send, error);
      return;
    }
    connection->blocked = true;
    socket.async_wait(tcp::socket::wait_write,
                      [self = shared_from_this(), connection](error_code failure) {
                        connection->blocked = false;
                        if (!failure && connection->socket.is_open()) self->flush(connection);
                      });
  }

  void expire_when_idle(const ConnectionPtr& connection) {
    expire_after(connection, options_.limits.idle, idle_reason_);
  }

  /// The `reason`, which must outlive the timer, is told where there is one.
  void expire_after(const ConnectionPtr& connection, Duration delay, std::string_view reason = {}) {
    connection->idle = loop_.clock.after(delay, [this, weak = std::weak_ptr(connection), reason] {
      const auto expired = weak.lock();
      if (!expired) return;
      if (!reason.empty()) {
        tell(fmt::format("closes the connection with {}: {}", expired->flow.remote.text(), reason));
      }
      drop(expired);
    });
  }

  /// By value: the table's own pointer dies in here.
  void drop(ConnectionPtr connection) {  // NOLINT(performance-unnecessary-value-param)
    if (!connection->socket.is_open()) return;
    error_code ignored;
    connection->socket.close(ignored);
    connection->idle.cancel();
    connection->connecting.cancel();
    connections_.erase(connection->flow);
    if (open_ && options_.on_closed) options_.on_closed(connection->flow);
  }

  Loop& loop_;
  PortOptions options_;
  std::string idle_reason_ =
      fmt::format("nothing came for {} (limits.idle)", format_duration(options_.limits.idle));
  udp::socket udp_;
  tcp::acceptor acceptor_;
  Endpoint local_;
  bool v6_ = false;
  bool open_ = true;
  bool failing_ = false;
  Timer pause_;
  std::map<Flow, ConnectionPtr> connections_;
};

class SocketPort final : public Port {
 public:
  explicit SocketPort(std::shared_ptr<Sockets> sockets) : sockets_(std::move(sockets)) {}
  ~SocketPort() override { sockets_->shut(); }

  Endpoint local() const override { return sockets_->local(); }
  void send(const Flow& flow, std::string_view bytes) override { sockets_->send(flow, bytes); }
  bool is_open(const Flow& flow) const override { return sockets_->is_open(flow); }
  void close(const Flow& flow) override { sockets_->close(flow); }

 private:
  std::shared_ptr<Sockets> sockets_;
};

struct Watch {
  asio::posix::stream_descriptor descriptor;
  Callback on_readable;

  static void await(const std::shared_ptr<Watch>& watch) {
    watch->descriptor.async_wait(asio::posix::descriptor_base::wait_read,
                                 [weak = std::weak_ptr(watch)](error_code error) {
                                   const auto self = weak.lock();
                                   if (error || !self) return;
                                   self->on_readable();
                                   await(self);
                                 });
  }
};

class AsioRuntime final : public SocketRuntime, private Transport {
 public:
  explicit AsioRuntime(FastForward* fast_forward) { loop_.fast_forward = fast_forward; }
  ~AsioRuntime() override { loop_.clock.cancel_all(); }

  Clock& clock() override { return loop_.clock; }
  Transport& transport() override { return *this; }

  void run_until(const std::function<bool()>& done) override {
    const auto keep_running = asio::make_work_guard(loop_.io);
    loop_.io.restart();
    while (!done()) {
      if (loop_.clock.run_one_due()) continue;
      const auto due = loop_.clock.next_due();
      const auto free = due ? std::max(*due - loop_.clock.now(), Duration{}) : Duration{1h};
      if (loop_.fast_forward != nullptr) {
        run_or_skip(free);
      } else {
        loop_.io.run_one_for(free);
      }
    }
  }

  std::shared_ptr<void> watch(int descriptor, Callback on_readable) override {
    auto made = std::make_shared<Watch>(
        Watch{{loop_.io, fcntl(descriptor, F_DUPFD_CLOEXEC, 0)}, std::move(on_readable)});
    Watch::await(made);
    return made;
  }

 private:
  void run_or_skip(Duration free) {
    if (loop_.io.poll_one() > 0) return;
    const auto time = loop_.fast_forward->may_skip(free);
    // A UE may have sent something just before it was seen to be idle.
    if (time <= Duration{} || loop_.io.poll_one() > 0) return;
    loop_.clock.skip(time);
    loop_.fast_forward->skipped(time);
  }

  Result<std::unique_ptr<Port>> open(const Endpoint& local, PortOptions options) override {
    if (options.tcp) allow_descriptors(descriptors_ += options.limits.count);
    // A number that is free for UDP may be taken for TCP.
    for (int tries = local.port == 0 ? 50 : 1;;) {
      auto sockets = std::make_shared<Sockets>(loop_, options);
      const auto error = sockets->bind(local);
      if (!error) return std::unique_ptr<Port>(std::make_unique<SocketPort>(std::move(sockets)));
      if (--tries == 0) return *error;
    }
  }

  Result<std::unique_ptr<Port>> open_raw(const Address& local, std::uint8_t protocol,
                                         OnData on_packet) override {
    return open_raw_port(*this, local, protocol, std::move(on_packet));
  }

  Result<std::unique_ptr<SegmentPort>> open_segments(PortOptions options,
                                                     OnData on_segment) override {
    return open_tun_port(*this, std::move(options), std::move(on_segment));
  }

  Loop loop_;
  std::size_t descriptors_ = kSpareDescriptors;
};

}  // namespace

std::unique_ptr<SocketRuntime> make_socket_runtime() {
  return std::make_unique<AsioRuntime>(nullptr);
}

std::unique_ptr<SocketRuntime> make_socket_runtime(FastForward& fast_forward) {
  return std::make_unique<AsioRuntime>(&fast_forward);
}

}  // namespace fakeims
