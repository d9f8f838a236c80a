#include "access_ports.hpp"

#include "support/limits.hpp"
#include "support/sip_message.hpp"

namespace fakeims::pcscf {

AccessPorts::AccessPorts(Host& host, OnMessage on_message, OnUndelivered on_undelivered)
    : host_(host), on_message_(std::move(on_message)), on_undelivered_(std::move(on_undelivered)) {
  unprotected_ = open(support::listen_address(host.config()));
  const auto& first = host.config()[host.name()]["protected-ports"];
  auto next = static_cast<std::uint16_t>(first.empty() ? 0 : first.number(0, 65535));
  const auto open_next = [&] {
    return open({unprotected_.address, next == 0 ? next : next++}).port;
  };
  server_port_ = open_next();
  while (client_ports_.size() < kClientPorts) client_ports_.push_back(open_next());
}

Endpoint AccessPorts::open(const Endpoint& local) {
  auto port = host_.transport().open(
      local, {.tcp = true,
              .on_data = [this](const Flow& flow, std::string_view bytes) { on_data(flow, bytes); },
              .on_closed = [this](const Flow& flow) { on_closed(flow); },
              .limits = support::connection_limits(host_),
              .on_undelivered = on_undelivered_});
  if (!port) throw StartError(port.error());
  const auto bound = (*port)->local();
  ports_[bound.port] = std::move(*port);
  return bound;
}

void AccessPorts::send(const Flow& flow, std::string_view bytes) {
  ports_.at(flow.local.port)->send(flow, bytes);
}

bool AccessPorts::is_open(const Flow& flow) const {
  return has(flow.local.port) && ports_.at(flow.local.port)->is_open(flow);
}

void AccessPorts::close(const Flow& flow) {
  ports_.at(flow.local.port)->close(flow);
  streams_.close(flow);
}

void AccessPorts::on_data(const Flow& flow, std::string_view bytes) {
  for (auto& [kind, content] : streams_.feed(flow, bytes)) {
    if (kind == sip::Frame::Kind::ping) {
      send(flow, "\r\n");
      continue;
    }
    on_message_(flow, std::move(content));
    if (kind == sip::Frame::Kind::broken) ports_.at(flow.local.port)->close(flow);
  }
}

void AccessPorts::on_closed(const Flow& flow) {
  if (auto rest = streams_.close(flow); !rest.empty()) on_message_(flow, std::move(rest));
}

}  // namespace fakeims::pcscf
