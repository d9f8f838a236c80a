#include "modem_log.hpp"

#include <array>

#include "sip/sec_agree.hpp"
#include "wire_messages.hpp"

namespace fakeims::pcscf {
namespace {

/// SCAT gives the UE this port, at 10.0.0.2.
constexpr std::uint16_t kScatUePort = 50600;

/// The fields and checks that read a packet's addresses, ports or protocol.
constexpr std::array<std::string_view, 22> kOfThePath{"transport",
                                                      "ue-address",
                                                      "ue-port",
                                                      "ue-port.",
                                                      "protected",
                                                      "sa",
                                                      "sa.",
                                                      "esp",
                                                      "pcscf.",
                                                      "pdn",
                                                      "pdn.address",
                                                      "dialog.sa",
                                                      "dialog.ue-address",
                                                      "request.via-address",
                                                      "contact.address",
                                                      "sdp.address",
                                                      "sdp.origin",
                                                      "sdp.own-address",
                                                      "register.distinct-ports",
                                                      "security.esp",
                                                      "eps.ims-bearer",
                                                      "eps.emergency-bearer"};

std::string request_key(const sip::Message& message) {
  return message.call_id() + " " + message.via().branch();
}

std::string server_key(const sip::Mechanism& server) { return std::to_string(server.spi_s); }

Flow with_carrier_of(const sip::Message& message, Flow path) {
  path.carrier = message.via().transport == "UDP" ? Carrier::udp : Carrier::tcp;
  return path;
}

}  // namespace

bool ModemLog::take(const Payload& payload) {
  if (payload.ip_protocol != 0 || payload.spi) return take_real();
  const auto now = tap_.now();
  auto parsed = sip::parse(payload.bytes);
  const auto& content = parsed.message;
  if (is_real(payload.flow, content)) return take_real();
  has_text_ = true;
  const auto sender = sender_of(payload.flow, content);
  // A modem cuts a long message to the size of its log's buffer.
  const auto head = payload.bytes.find("\r\n\r\n");
  const auto length = parse_number<std::size_t>(content.header("Content-Length"));
  if (payload.kind == Payload::Kind::gap || head == std::string_view::npos ||
      length > payload.bytes.size() - head - 4) {
    tap_.missed(last_path_, "the log has only the start of a message");
    return true;
  }
  if (sender == Side::network && !parsed.error.empty()) {
    tap_.missed(last_path_, "the network's message cannot be read: " + parsed.error);
    return true;
  }

  auto path = last_path_;
  if (content.is_request()) {
    path = with_carrier_of(content, sender == Side::ue ? path_of_own_request(content)
                                                       : path_of_network_request(content));
    const auto offers = sip::mechanisms(content, "Security-Client");
    const auto offer = offers.empty() ? sip::Mechanism{} : offers[0];
    requests_.store(request_key(content), {sender, path, offer.port_c, offer.port_s}, now);
    if (content.method() != "REGISTER") calls_.store(content.call_id(), path, now);
  } else if (const auto* request = requests_.find(request_key(content), now)) {
    path = request->path;
  } else if (const auto* call = calls_.find(content.call_id(), now)) {
    path = *call;
  }
  if (sender == Side::network && content.method() == "REGISTER" && content.status() >= 200)
    follow_challenge(content, path);
  last_path_ = path;

  const auto message = wire_message(std::move(parsed), std::string(payload.bytes), path, {});
  for (const auto id : kOfThePath) message->unseen.push_back({id, kMadeUpPath});
  tap_.found(message, sender);
  return true;
}

/// A modem that logs its SIP as text logs all of it, and the packets may be encrypted or cut.
bool ModemLog::take_real() {
  if (has_text_) tap_.passed_over("packets of a modem log that has their SIP as text");
  return has_text_;
}

/// A packet is real once a message has named one of its addresses.
bool ModemLog::is_real(const Flow& flow, const sip::Message& message) {
  const auto& source = flow.remote.address;
  const auto& target = flow.local.address;
  if (source == target || flow.local.port == kScatUePort || flow.remote.port == kScatUePort)
    return false;
  const auto knows = [&](const Address& address) {
    return real_addresses_.find(address.text(), tap_.now()) != nullptr;
  };
  if (knows(source) || knows(target)) return true;
  if (Address::parse(message.via().host) != (message.is_request() ? source : target) &&
      Address::parse(message.uri().host) != target)
    return false;
  for (const auto& address : {source, target})
    real_addresses_.store(address.text(), true, tap_.now());
  return true;
}

Side ModemLog::sender_of(const Flow& flow, const sip::Message& message) {
  const auto side = [](bool of_ue) { return of_ue ? Side::ue : Side::network; };
  if (flow.remote.port == kScatUePort || flow.local.port == kScatUePort)
    return side(flow.remote.port == kScatUePort);
  if (ue_end_ == flow.remote || ue_end_ == flow.local) return side(ue_end_ == flow.remote);
  if (!message.is_request()) {
    const auto* request = requests_.find(request_key(message), tap_.now());
    return side(request != nullptr ? request->sender == Side::network
                                   : message.list("Via").size() > 1);
  }
  if (!claims_ue(message)) return Side::network;
  ue_hosts_.store(message.via().host, true, tap_.now());
  if (flow.remote.address != flow.local.address && message.method() == "REGISTER")
    ue_end_ = flow.remote;
  return Side::ue;
}

bool ModemLog::claims_ue(const sip::Message& request) {
  if (request.list("Via").size() > 1 || request.has("Record-Route") ||
      request.has("P-Asserted-Identity") || request.has("P-Called-Party-ID"))
    return false;
  if (request.method() == "REGISTER" || request.has("Security-Verify") ||
      istarts_with(request.uri().text, "urn:"))
    return true;
  if (ue_hosts_.size() > 0) return ue_hosts_.find(request.via().host, tap_.now()) != nullptr;
  return request.to().tag().empty();
}

Flow ModemLog::path_of_own_request(const sip::Message& request) {
  const auto now = tap_.now();
  auto claimed = unprotected_path(request.via().host, request.via().port_or_default());
  const auto* call = calls_.find(request.call_id(), now);
  const bool registers = request.method() == "REGISTER";
  if (registers && request.credentials().params.get("response").empty() &&
      !request.has("Security-Verify"))
    return claimed;
  if (call != nullptr && (registers || !request.has("Security-Verify"))) return *call;
  const auto servers = sip::mechanisms(request, "Security-Verify");
  const auto* at_port = protected_paths_.find(claimed.remote.text(), now);
  for (const auto& server : servers) {
    const auto* known = protected_paths_.find(server_key(server), now);
    // A network may give each registration the same SPIs.
    if (known != nullptr &&
        (at_port == nullptr || known->remote.address == at_port->remote.address))
      return *known;
  }
  if (at_port != nullptr) return *at_port;
  // The log began after the registration.
  if (!servers.empty()) {
    claimed.local.port = servers[0].port_s;
    protected_paths_.store(claimed.remote.text(), claimed, now);
  }
  return claimed;
}

Flow ModemLog::path_of_network_request(const sip::Message& request) {
  if (const auto* call = calls_.find(request.call_id(), tap_.now())) return *call;
  const auto& target = request.uri();
  if (!Address::parse(target.host)) return last_path_;
  const auto claimed = unprotected_path(target.host, target.port.value_or(sip::kDefaultPort));
  const auto* known = protected_paths_.find(claimed.remote.text(), tap_.now());
  return known != nullptr ? *known : claimed;
}

/// The network's address is unknown, and stays unspecified.
Flow ModemLog::unprotected_path(const std::string& host, std::uint16_t port) const {
  const auto address = Address::parse(host).value_or(last_path_.remote.address);
  return {Carrier::udp, {{address.v6}, sip::kDefaultPort}, {address, port}};
}

void ModemLog::follow_challenge(const sip::Message& challenge, const Flow& path) {
  const auto now = tap_.now();
  calls_.erase(challenge.call_id());
  const auto* request = requests_.find(request_key(challenge), now);
  if (challenge.status() != 401 || request == nullptr || request->port_c == 0) return;
  for (const auto& server : sip::mechanisms(challenge, "Security-Server")) {
    const Flow secured{
        Carrier::udp, {path.local.address, server.port_s}, {path.remote.address, request->port_c}};
    protected_paths_.store(server_key(server), secured, now);
    protected_paths_.store(Endpoint{path.remote.address, request->port_s}.text(), secured, now);
    calls_.store(challenge.call_id(), secured, now);
  }
}

}  // namespace fakeims::pcscf
