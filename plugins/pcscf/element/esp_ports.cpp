#include "esp_ports.hpp"

#include <fmt/core.h>

#include "ims/directory.hpp"
#include "support/limits.hpp"
#include "wire_messages.hpp"

namespace fakeims::pcscf {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kMaxEchoes = 4096;
constexpr std::size_t kMaxConnections = 60'000;

std::string connection_key(const Flow& flow) {
  return flow.local.text() + " " + flow.remote.text();
}

}  // namespace

EspPorts::EspPorts(Host& host, const AccessPorts& plain, Security& security,
                   Reachability& reachability, OnMessage on_message)
    : host_(host),
      plain_(plain),
      security_(security),
      reachability_(reachability),
      on_message_(std::move(on_message)),
      sent_(kMaxEchoes, 10s),
      opened_(kMaxEchoes, 10s),
      connections_(kMaxConnections, Duration::max()) {
  // Every UE would fail, whatever it sent.
  const bool required = icontains(host.config()["require"].texts(), "esp");
  if (!host.config()[host.name()]["esp"].flag_or(true)) {
    if (required) throw StartError("ESP is required, but 'pcscf: {esp: false}' switches it off");
    return;
  }
  std::vector<Address> addresses{plain.unprotected().address};
  if (addresses[0].v6 && addresses[0].is_unspecified()) addresses.emplace_back();
  for (const auto& address : addresses) {
    auto port = host.transport().open_raw(
        address, packet::kEsp,
        [this](const Flow& path, std::string_view bytes) { on_packet(path, bytes); });
    if (!port) {
      const auto why =
          fmt::format("{}. ESP needs CAP_NET_RAW: run as root, or with the UE under `unshare -Urn`",
                      port.error());
      if (required) throw StartError("ESP is required, but " + why);
      host.advise("ESP is off, and the protected ports take only plain packets: " + why);
      return;
    }
    raw_[address.v6] = std::move(*port);
  }
}

Result<esp::Associations*> EspPorts::associations(SaSet& set) {
  if (set.esp) return set.esp.get();
  const auto subscriber =
      host_.config().derived<ims::Directory>().by_name(set.registration.subscriber);
  const auto challenge = aka::Challenge::from_nonce(set.nonce);
  if (!subscriber || !challenge)
    return Error{"its challenge was not one of AKA, so it has no keys"};
  // Simplified: CK and IK are computed here, and do not come in the S-CSCF's 401.
  const auto keys = aka::compute(subscriber->keys, challenge->rand);
  const auto& [ue, network] = set.agreement;
  auto suite = esp::Suite::make(network.alg, network.ealg, {keys.ck, keys.ik});
  if (!suite) return Error{suite.error()};
  set.esp = std::make_unique<esp::Associations>(std::move(*suite), network, ue);
  return set.esp.get();
}

void EspPorts::on_packet(const Flow& path, std::string_view bytes) {
  if (sent_.find(esp::shortest_icv(bytes), host_.clock().now()) != nullptr) return;
  const auto spi = esp::Header::of(bytes).spi;
  const auto set = security_.set_with(spi);
  reachability_.heard(path.remote.address);
  if (!set) return on_unknown_spi(path, bytes);

  const auto keyed = associations(*set);
  if (!keyed) return refuse(path, bytes, keyed.error());
  if (path.remote.address != set->ue) {
    return refuse(path, bytes,
                  fmt::format("wrong address: SPI {} is for packets from {}", spi, set->ue.text()));
  }
  const auto inbound = (*keyed)->unprotect(path, bytes);
  if (!inbound) {
    // A copy that the path made is no fault of the UE.
    const bool copy = inbound.error().starts_with("replay") &&
                      opened_.find(esp::shortest_icv(bytes), host_.clock().now()) != nullptr;
    return copy ? host_.note("discards a copy of an ESP packet, as a " + inbound.error())
                : refuse(path, bytes, inbound.error());
  }
  opened_.store(std::string(esp::shortest_icv(bytes)), true, host_.clock().now());
  const auto& flow = inbound->flow;
  if (!std::exchange(set->carried_esp, true)) {
    host_.note(fmt::format("ESP begins, with {} and {}", set->agreement.network.alg,
                           set->agreement.network.ealg));
  }
  if (!flow.reliable()) return on_data(flow, inbound->bytes, set, spi);

  // A connection between other ports is never made, so no message could show the mistake.
  if (auto fault = set->misfit(flow, spi); !fault.empty())
    return refuse(path, bytes, std::move(fault));
  if (flow.local.port != plain_.server_port() && !set_of_connection(flow)) {
    return refuse(
        path, bytes,
        "wrong port: only the network opens a connection between its port-c and the UE's port-s");
  }
  if (auto* tcp = tcp_for(set, flow)) tcp->take(flow, inbound->bytes);
}

/// A raw socket also gets the packets of other programs. Ours are known by their keys and ports.
void EspPorts::on_unknown_spi(const Flow& path, std::string_view bytes) {
  const auto spi = esp::Header::of(bytes).spi;
  SaSetPtr silent;
  for (const auto& set : security_.newest_sets()) {
    if (set->ue != path.remote.address) continue;
    const auto keyed = associations(*set);
    const auto inbound = keyed ? (*keyed)->recognise(path, bytes) : std::nullopt;
    if (!inbound && !silent && !set->carried_esp) silent = set;
    if (!inbound) continue;
    const auto& flow = inbound->flow;
    if (!plain_.has(flow.local.port)) return;
    return flow.reliable() ? refuse(path, bytes, set->misfit(flow, spi))
                           : on_data(flow, inbound->bytes, set, spi);
  }
  if (security_.gave_out(spi)) {
    return host_.explain(fmt::format("discards ESP from {}: the SAs of SPI {} have ended",
                                     path.remote.address.text(), spi));
  }
  if (!silent || std::exchange(silent->stranger_noted, true)) return;
  host_.explain(fmt::format(
      "ignores ESP from {} with SPI {}: wrong SPI and wrong key, unless it is for another program; "
      "the UE's packets bear the network's spi-s {}",
      path.remote.address.text(), spi, silent->agreement.network.spi_s));
}

void EspPorts::on_data(const Flow& flow, std::string_view bytes, const SaSetPtr& set,
                       std::uint32_t spi) {
  for (auto& [kind, content] : streams_.feed(flow, bytes)) {
    if (kind == sip::Frame::Kind::ping) {
      send(set, flow, "\r\n");
      continue;
    }
    on_message_(flow, std::move(content), spi);
    if (kind == sip::Frame::Kind::broken) tcp_->close(flow);
  }
}

void EspPorts::on_stream(const Flow& flow, std::string_view bytes, bool closed) {
  auto rest = closed ? streams_.close(flow) : std::string{};
  const auto set = set_of_connection(flow);
  if (!set) return closed ? void() : tcp_->close(flow);
  const auto spi = set->agreement.network.spi_at(flow.local.port);
  if (!closed) return on_data(flow, bytes, set, spi);
  if (!rest.empty()) on_message_(flow, std::move(rest), spi);
}

void EspPorts::refuse(const Flow& path, std::string_view bytes, std::string reason) {
  host_.received_from_ue(refused_packet(path, bytes, std::move(reason)));
}

SaSetPtr EspPorts::set_of_connection(const Flow& flow) {
  const auto* known = connections_.find(connection_key(flow), host_.clock().now());
  return known != nullptr ? known->lock() : nullptr;
}

SegmentPort* EspPorts::tcp_for(const SaSetPtr& set, const Flow& flow) {
  connections_.store(connection_key(flow), set, host_.clock().now());
  if (tcp_) return tcp_.get();
  auto port = host_.transport().open_segments(
      {.on_data = [this](const Flow& each,
                         std::string_view bytes) { on_stream(each, bytes, false); },
       .on_closed = [this](const Flow& each) { on_stream(each, {}, true); },
       .limits = support::connection_limits(host_),
       .on_undelivered = [this](const Flow& each,
                                const std::string& why) { reachability_.undelivered(each, why); }},
      [this](const Flow& each, std::string_view segment) {
        if (const auto carrier = set_of_connection(each)) transmit(*carrier, each, segment);
      });
  if (port) return (tcp_ = std::move(*port)).get();
  host_.give_up(fmt::format(
      "the UE sent TCP inside ESP, which needs /dev/net/tun and CAP_NET_ADMIN: {}", port.error()));
  return nullptr;
}

void EspPorts::send(const SaSetPtr& set, const Flow& flow, std::string_view bytes) {
  if (!flow.reliable()) return transmit(*set, flow, bytes);
  if (auto* tcp = tcp_for(set, flow)) tcp->send(flow, bytes);
}

void EspPorts::close(const Flow& flow) {
  tcp_->close(flow);
  streams_.close(flow);
}

void EspPorts::transmit(SaSet& set, const Flow& flow, std::string_view bytes) {
  const auto sealed = set.esp->protect(flow, bytes, host_.random());
  sent_.store(std::string(esp::shortest_icv(sealed)), true, host_.clock().now());
  raw_.at(flow.remote.address.v6)->send(flow, sealed);
}

}  // namespace fakeims::pcscf
