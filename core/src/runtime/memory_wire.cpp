#include "runtime/memory_wire.hpp"

#include <map>
#include <set>

#include "fakeims/base/packet.hpp"
#include "runtime/undelivered.hpp"

namespace fakeims {
namespace {

constexpr std::uint16_t kFirstFreePort = 49152;

class MemoryPort;
class MemoryRawPort;

class MemoryWire final : public Transport {
 public:
  MemoryWire(Clock& clock, Impairment impairment, OnUnbound on_unbound)
      : clock_(clock), impairment_(std::move(impairment)), on_unbound_(std::move(on_unbound)) {}

  Result<std::unique_ptr<Port>> open(const Endpoint& local, PortOptions options) override;
  Result<std::unique_ptr<Port>> open_raw(const Address& local, std::uint8_t protocol,
                                         OnData on_packet) override;
  Result<std::unique_ptr<SegmentPort>> open_segments(PortOptions options,
                                                     OnData on_segment) override;

  void remove(const Endpoint& local) { ports_.erase(local); }
  void remove_raw(std::uint64_t serial) { raw_ports_.erase(serial); }

  /// Later, hands `flow`, as its far end sees it, to the port there if there is one.
  void later(const Flow& flow, std::function<void(MemoryPort*, const Flow&)> arrive,
             Duration delay = {}) {
    clock_.post(
        [this, flow, then = std::move(arrive)] {
          if (on_unbound_ && find(flow.remote) == nullptr) on_unbound_(flow.remote);
          then(find(flow.remote), flow.reversed());
        },
        delay);
  }

  MemoryPort* find(const Endpoint& endpoint) const {
    auto found = ports_.find(endpoint);
    if (found == ports_.end()) found = ports_.find({{.v6 = endpoint.address.v6}, endpoint.port});
    return found == ports_.end() ? nullptr : found->second;
  }

  /// When each copy of a packet arrives.
  std::vector<Duration> delays(const Flow& flow, std::string_view bytes) const {
    return impairment_ && !flow.reliable() ? impairment_(flow, bytes) : std::vector{Duration{}};
  }

  /// Every raw port at the address gets it, as with sockets.
  void send_raw(const Flow& path, std::uint8_t protocol, std::string_view bytes) {
    const auto arrive = [this, in = path.reversed(), protocol, copy = std::string(bytes)] {
      // A handler may open or close ports.
      for (auto each = raw_ports_.begin(); each != raw_ports_.end();) {
        const auto [serial, port] = *each;
        const bool reached =
            port.local == in.local.address || port.local == Address{.v6 = in.local.address.v6};
        if (reached && port.protocol == protocol) port.on_packet(in, copy);
        each = raw_ports_.upper_bound(serial);
      }
    };
    for (const auto delay : delays(path, bytes)) clock_.post(arrive, delay);
  }

 private:
  struct Raw {
    Address local;
    std::uint8_t protocol;
    OnData on_packet;
  };

  Clock& clock_;
  Impairment impairment_;
  OnUnbound on_unbound_;
  std::map<Endpoint, MemoryPort*> ports_;
  std::map<std::uint64_t, Raw> raw_ports_;
  std::uint64_t raw_serial_ = 0;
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
    const auto arrive = [&wire = wire_, copy = std::string(bytes)](MemoryPort* port,
                                                                   const Flow& in) {
      if (port == nullptr || (in.reliable() && !port->options_.tcp)) return refuse(wire, in);
      if (in.reliable()) port->connections_.insert(in);
      // The handler may destroy the port.
      if (const auto handler = port->options_.on_data) handler(in, copy);
    };
    for (const auto delay : wire_.delays(flow, bytes)) wire_.later(flow, arrive, delay);
  }

  void close(const Flow& flow) override {
    if (connections_.erase(flow) != 0) hang_up(wire_, flow);
  }

 private:
  /// It stands for ICMP's "port unreachable" and for TCP's reset.
  static void refuse(MemoryWire& wire, const Flow& flow) {
    if (const auto* sender = wire.find(flow.remote)) {
      if (const auto handler = sender->options_.on_undelivered)
        handler(flow.reversed(), kNothingListens);
    }
    if (flow.reliable()) hang_up(wire, flow);
  }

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

class MemoryRawPort final : public Port {
 public:
  MemoryRawPort(MemoryWire& wire, std::uint64_t serial, const Address& local, std::uint8_t protocol)
      : wire_(wire), serial_(serial), local_(local), protocol_(protocol) {}
  ~MemoryRawPort() override { wire_.remove_raw(serial_); }

  Endpoint local() const override { return {local_}; }
  bool is_open(const Flow& /*flow*/) const override { return false; }
  void close(const Flow& /*flow*/) override {}
  void send(const Flow& flow, std::string_view bytes) override {
    wire_.send_raw({Carrier::udp, {flow.local.address}, {flow.remote.address}}, protocol_, bytes);
  }

 private:
  MemoryWire& wire_;
  std::uint64_t serial_;
  Address local_;
  std::uint8_t protocol_;
};

/// Simplified: segments carry data, FIN and RST, with no handshake, acknowledgement or
/// retransmission.
class LosslessTcp final : public SegmentPort {
 public:
  LosslessTcp(PortOptions options, OnData on_segment)
      : options_(std::move(options)), on_segment_(std::move(on_segment)) {}

  Endpoint local() const override { return {}; }
  bool is_open(const Flow& flow) const override { return sent_.contains(flow); }

  void send(const Flow& flow, std::string_view bytes) override {
    constexpr std::size_t kSegmentSize = 1340;
    for (std::size_t at = 0; at < bytes.size(); at += kSegmentSize) {
      const auto piece = bytes.substr(at, kSegmentSize);
      const auto sequence = std::exchange(sent_[flow], sent_[flow] + piece.size());
      on_segment_(flow, packet::tcp_segment(flow, {sequence}, piece));
    }
  }

  void close(const Flow& flow) override {
    if (const auto closed = sent_.extract(flow)) {
      on_segment_(flow,
                  packet::tcp_segment(flow, {closed.mapped(), 0, packet::TcpHeader::kFin}, {}));
    }
  }

  void take(const Flow& flow, std::string_view bytes) override {
    const auto segment =
        packet::read_segment(packet::kTcp, flow.remote.address, flow.local.address, bytes);
    if (!segment) return;
    const bool reset = (segment->tcp_flags & packet::TcpHeader::kReset) != 0;
    if (reset && is_open(flow) && options_.on_undelivered)
      options_.on_undelivered(flow, kNothingListens);
    if (!reset && (segment->tcp_flags & packet::TcpHeader::kFin) == 0) {
      sent_.try_emplace(flow);
      options_.on_data(flow, segment->payload);
    } else if (sent_.erase(flow) != 0 && options_.on_closed) {
      options_.on_closed(flow);
    }
  }

 private:
  PortOptions options_;
  OnData on_segment_;
  std::map<Flow, std::uint32_t> sent_;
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

Result<std::unique_ptr<Port>> MemoryWire::open_raw(const Address& local, std::uint8_t protocol,
                                                   OnData on_packet) {
  raw_ports_[++raw_serial_] = {local, protocol, std::move(on_packet)};
  return std::unique_ptr<Port>(
      std::make_unique<MemoryRawPort>(*this, raw_serial_, local, protocol));
}

Result<std::unique_ptr<SegmentPort>> MemoryWire::open_segments(PortOptions options,
                                                               OnData on_segment) {
  return std::unique_ptr<SegmentPort>(
      std::make_unique<LosslessTcp>(std::move(options), std::move(on_segment)));
}

}  // namespace

std::unique_ptr<Transport> make_memory_wire(Clock& clock, Impairment impairment,
                                            OnUnbound on_unbound) {
  return std::make_unique<MemoryWire>(clock, std::move(impairment), std::move(on_unbound));
}

}  // namespace fakeims
