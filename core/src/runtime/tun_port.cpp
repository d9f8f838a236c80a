// The device gets two addresses of its own, and each of the caller's flows is translated into one
// between these. So no route, rule or sysctl of the machine changes, any address works, loopback
// too, and the kernel removes everything when the device is closed, even after SIGKILL.

#include "runtime/tun_port.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/if_tun.h>
#include <net/if.h>
#include <netinet/in.h>
#include <sys/ioctl.h>

#include <cstring>
#include <map>
#include <system_error>

#include "fakeims/base/descriptor.hpp"
#include "fakeims/base/packet.hpp"

namespace fakeims {
namespace {

/// It sets the MSS, and leaves room for IPv6 and for the caller's wrapping in 1500 bytes.
constexpr int kMtu = 1380;
/// 240.0.0.0/4 is reserved, so no real peer has such an address.
constexpr std::uint32_t kReserved = 0xf0000000;
constexpr std::uint16_t kFirstAlias = 1024;

struct Device {
  Descriptor file;
  Address own;
  Address peer;
};

Address ipv4(std::uint32_t number) {
  Address address;
  packet::big_endian(number, 4).copy(reinterpret_cast<char*>(address.bytes.data()), 4);
  return address;
}

Result<Device> make_device() {
  const auto failure = [](const char* what) {
    return Error{fmt::format("{} ({})", what, std::generic_category().message(errno))};
  };
  Descriptor file(open("/dev/net/tun", O_RDWR | O_CLOEXEC | O_NONBLOCK));
  if (file.get() < 0) return failure("/dev/net/tun cannot be opened");
  ifreq request{};
  std::string_view("fakeims%d").copy(request.ifr_name, IFNAMSIZ - 1);
  request.ifr_flags = IFF_TUN | IFF_NO_PI;
  if (ioctl(file.get(), TUNSETIFF, &request) != 0) return failure("a TUN device cannot be made");

  // No other device has its index, so networks side by side get different addresses.
  const auto first = kReserved + if_nametoindex(request.ifr_name) % (1U << 25) * 4;
  const Descriptor control(socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0));
  const auto set_address = [&](unsigned long command, std::uint32_t number) {
    const sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(number)}};
    std::memcpy(&request.ifr_addr, &address, sizeof address);
    return ioctl(control.get(), command, &request) == 0;
  };
  bool done = set_address(SIOCSIFADDR, first + 1) && set_address(SIOCSIFDSTADDR, first + 2);
  request.ifr_mtu = kMtu;
  done = done && ioctl(control.get(), SIOCSIFMTU, &request) == 0;
  request.ifr_flags = IFF_UP | IFF_POINTOPOINT | IFF_NOARP;
  done = done && ioctl(control.get(), SIOCSIFFLAGS, &request) == 0;
  if (!done) return failure("the TUN device cannot be set up");
  return Device{std::move(file), ipv4(first + 1), ipv4(first + 2)};
}

class TunPort final : public SegmentPort {
 public:
  TunPort(SocketRuntime& runtime, Device device, OnData on_segment)
      : device_(std::move(device)),
        on_segment_(std::move(on_segment)),
        watch_(runtime.watch(device_.file.get(), [this] { read_segment(); })) {}

  std::optional<Error> listen(Transport& transport, PortOptions options) {
    options.tcp = true;
    options.on_data = [this, tell = std::move(options.on_data)](const Flow& inner,
                                                                std::string_view bytes) {
      if (const auto flow = outer_of(inner)) return tell(*flow, bytes);
      port_->close(inner);
    };
    options.on_closed = [this, tell = std::move(options.on_closed)](const Flow& inner) {
      if (const auto flow = outer_of(inner); flow && tell) tell(*flow);
    };
    options.on_undelivered = [this, tell = std::move(options.on_undelivered)](
                                 const Flow& inner, const std::string& why) {
      if (const auto flow = outer_of(inner); flow && tell) tell(*flow, why);
    };
    auto port = transport.open({device_.own, 0}, std::move(options));
    if (!port) return Error{port.error()};
    port_ = std::move(*port);
    return std::nullopt;
  }

  Endpoint local() const override { return port_->local(); }
  void send(const Flow& flow, std::string_view bytes) override {
    port_->send(inner_of(flow), bytes);
  }
  void close(const Flow& flow) override { port_->close(inner_of(flow)); }

  bool is_open(const Flow& flow) const override {
    const auto alias = aliases_.find(flow);
    return alias != aliases_.end() && port_->is_open(inner_at(alias->second));
  }

  void take(const Flow& flow, std::string_view segment) override {
    const auto bytes = packet::ip_packet(device_.peer, device_.own, packet::kTcp,
                                         packet::readdressed(segment, inner_of(flow).reversed()));
    // A segment that cannot be written is lost, and TCP sends it again.
    std::ignore = write(device_.file.get(), bytes.data(), bytes.size());
  }

 private:
  Flow inner_at(std::uint16_t alias) const {
    return {Carrier::tcp, port_->local(), {device_.peer, alias}};
  }

  /// Once all ports have been used, a flow that is not open gives its own up.
  Flow inner_of(const Flow& flow) {
    if (const auto known = aliases_.find(flow); known != aliases_.end())
      return inner_at(known->second);
    for (int tries = 65535; tries > 0; --tries) {
      last_alias_ =
          last_alias_ == 65535 ? kFirstAlias : static_cast<std::uint16_t>(last_alias_ + 1);
      if (!port_->is_open(inner_at(last_alias_))) break;
    }
    aliases_.erase(flows_[last_alias_]);
    flows_[last_alias_] = flow;
    return inner_at(aliases_[flow] = last_alias_);
  }

  std::optional<Flow> outer_of(const Flow& inner) const {
    const auto found = flows_.find(inner.remote.port);
    const bool known =
        inner.reliable() && inner.remote.address == device_.peer && found != flows_.end();
    return known ? std::optional{found->second} : std::nullopt;
  }

  void read_segment() {
    std::array<char, kMtu> buffer{};
    const auto size = read(device_.file.get(), buffer.data(), buffer.size());
    const std::string_view bytes(buffer.data(), std::max<ssize_t>(size, 0));
    const auto payload = packet::ipv4_payload(bytes);
    const auto protocol = static_cast<std::uint8_t>(packet::number_at(bytes, 9, 1));
    const auto segment = packet::read_segment(protocol, device_.own, device_.peer, payload);
    if (!segment || segment->flow.remote != port_->local()) return;
    if (const auto flow = outer_of(segment->flow.reversed())) {
      on_segment_(*flow, packet::readdressed(payload, *flow));
    }
  }

  Device device_;
  OnData on_segment_;
  std::map<Flow, std::uint16_t> aliases_;
  std::map<std::uint16_t, Flow> flows_;
  std::uint16_t last_alias_ = kFirstAlias;
  std::unique_ptr<Port> port_;
  std::shared_ptr<void> watch_;
};

}  // namespace

Result<std::unique_ptr<SegmentPort>> open_tun_port(SocketRuntime& runtime, PortOptions options,
                                                   OnData on_segment) {
  auto device = make_device();
  if (!device) return Error{device.error()};
  auto port = std::make_unique<TunPort>(runtime, std::move(*device), std::move(on_segment));
  if (auto error = port->listen(runtime.transport(), std::move(options))) return *error;
  return std::unique_ptr<SegmentPort>(std::move(port));
}

}  // namespace fakeims
