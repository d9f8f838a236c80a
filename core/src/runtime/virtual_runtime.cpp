#include <map>
#include <set>

#include "fakeims/core/runtime.hpp"

namespace fakeims {
namespace {

constexpr std::uint16_t kFirstFreePort = 49152;

class MemoryPort;

/// Delivers each packet after the work at hand, in the order of sending and without loss.
class MemoryWire final : public Transport {
 public:
  explicit MemoryWire(Clock& clock) : clock_(clock) {}

  Result<std::unique_ptr<Port>> open(const Endpoint& local, PortOptions options) override;
  void remove(const Endpoint& local) { ports_.erase(local); }

  /// Later, hands `flow`, as its far end sees it, to the port there if there is one.
  void later(const Flow& flow, std::function<void(MemoryPort*, const Flow&)> arrive) {
    clock_.post(
        [this, flow, then = std::move(arrive)] { then(find(flow.remote), flow.reversed()); });
  }

 private:
  MemoryPort* find(const Endpoint& endpoint) const {
    auto found = ports_.find(endpoint);
    if (found == ports_.end()) found = ports_.find({{.v6 = endpoint.address.v6}, endpoint.port});
    return found == ports_.end() ? nullptr : found->second;
  }

  Clock& clock_;
  std::map<Endpoint, MemoryPort*> ports_;
  std::uint16_t next_port_ = kFirstFreePort;
};

class MemoryPort final : public Port {
 public:
  MemoryPort(MemoryWire& wire, const Endpoint& local, PortOptions options)
      : wire_(wire), local_(local), options_(std::move(options)) {}

  ~MemoryPort() override {
    for (const auto& flow : connections_) hang_up(wire_, flow);
    wire_.remove(local_);
  }

  Endpoint local() const override { return local_; }
  bool is_open(const Flow& flow) const override { return connections_.contains(flow); }

  void send(const Flow& flow, std::string_view bytes) override {
    if (flow.reliable()) connections_.insert(flow);
    wire_.later(flow, [&wire = wire_, copy = std::string(bytes)](MemoryPort* port, const Flow& in) {
      if (in.reliable() && (port == nullptr || !port->options_.tcp)) return hang_up(wire, in);
      if (port == nullptr) return;
      if (in.reliable()) port->connections_.insert(in);
      // The handler may destroy the port.
      if (const auto handler = port->options_.on_data) handler(in, copy);
    });
  }

  void close(const Flow& flow) override {
    if (connections_.erase(flow) != 0) hang_up(wire_, flow);
  }

 private:
  static void hang_up(MemoryWire& wire, const Flow& flow) {
    wire.later(flow, [](MemoryPort* port, const Flow& in) {
      if (port == nullptr || port->connections_.erase(in) == 0) return;
      if (const auto handler = port->options_.on_closed) handler(in);
    });
  }

  MemoryWire& wire_;
  Endpoint local_;
  PortOptions options_;
  std::set<Flow> connections_;
};

Result<std::unique_ptr<Port>> MemoryWire::open(const Endpoint& local, PortOptions options) {
  Endpoint bound = local;
  for (int tries = 0; local.port == 0 && tries < 65536 - kFirstFreePort; ++tries) {
    bound.port = next_port_;
    next_port_ = next_port_ == 65535 ? kFirstFreePort : static_cast<std::uint16_t>(next_port_ + 1);
    if (find(bound) == nullptr) break;
  }
  if (find(bound) != nullptr) return Error{"cannot listen on " + bound.text() + ": it is in use"};
  auto port = std::make_unique<MemoryPort>(*this, bound, std::move(options));
  ports_[bound] = port.get();
  return std::unique_ptr<Port>(std::move(port));
}

class VirtualRuntime final : public Runtime {
 public:
  ~VirtualRuntime() override { clock_.cancel_all(); }

  Clock& clock() override { return clock_; }
  Transport& transport() override { return wire_; }

  void run_until(const std::function<bool()>& done) override {
    while (!done()) {
      if (clock_.run_one_due()) continue;
      if (!clock_.jump()) return;
    }
  }

 private:
  VirtualClock clock_;
  MemoryWire wire_{clock_};
};

}  // namespace

void Runtime::run_for(Duration duration) {
  bool over = false;
  const Timer timer = clock().after(duration, [&] { over = true; });
  // What falls due at the last instant still belongs to the span.
  run_until([&] { return over && clock().next_due().value_or(Time::max()) > clock().now(); });
}

std::unique_ptr<Runtime> make_virtual_runtime() { return std::make_unique<VirtualRuntime>(); }

}  // namespace fakeims
