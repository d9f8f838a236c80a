#include "reference/stack.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/core/plugin.hpp"
#include "ims/card_refresh.hpp"
#include "ims/emergency.hpp"
#include "sip/parser.hpp"

namespace fakeims::ue {
namespace {

constexpr std::size_t kMaxStackLog = std::size_t{1} << 20;
constexpr const char* kAccessNetwork = "3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101";

ReferenceOptions with_profile_carrier(ReferenceOptions options) {
  if (const auto tcp = options.profile.find("tcp"); tcp != options.profile.end())
    options.carrier = tcp->second ? Carrier::tcp : Carrier::udp;
  return options;
}

}  // namespace

Stack::Stack(Runtime& runtime, const Config& config, ReferenceOptions options)
    : runtime_(runtime),
      directory_(config.derived<ims::Directory>()),
      subscriber_(directory_.first()),
      options_(with_profile_carrier(std::move(options))),
      fault_(find_id(faults(), options_.fault)),
      // Its own stream, or its tags would be the network's.
      random_(~options_.seed),
      transactions_(runtime.clock(), {}) {}

void Stack::refresh_card() {
  subscriber_ = ims::refreshed(subscriber_, directory_.domain());
  home_domain_ = ims::refreshed_domain(directory_.domain());
}

bool Stack::supports(std::string_view capability) const {
  const auto found = options_.profile.find(capability);
  return found != options_.profile.end() && found->second;
}

PortOptions Stack::port_options(bool in_esp) {
  const auto on_data = [this, in_esp](const Flow& flow, std::string_view bytes) {
    for (const auto& frame : streams_.feed(flow, bytes)) {
      if (frame.kind == sip::Frame::Kind::message) on_message(flow, frame.bytes, in_esp);
    }
  };
  return {.tcp = true, .on_data = on_data, .on_closed = [this](const Flow& flow) {
            streams_.close(flow);
            on_closed();
          }};
}

AssociationsPtr Stack::protect(const Address& own, const sip::Agreement& agreement,
                               const esp::Keys& keys) {
  if (!supports("esp")) return nullptr;
  const auto made = ipsec_.establish(own, agreement, keys);
  if (!made) write_log("sends plain packets: " + made.error());
  return made ? *made : nullptr;
}

Endpoint Stack::open(const Address& address) {
  auto port = runtime_.transport().open({address, 0}, port_options(false));
  if (!port) throw StartError("the reference UE " + port.error());
  const auto local = (*port)->local();
  ports_[local] = std::move(*port);
  return local;
}

void Stack::retire(const Endpoint& port) {
  retiring_[port] = clock().after(transactions_.timers().timeout(), [this, port] {
    ports_.erase(port);
    retiring_.erase(port);
  });
}

std::string Stack::via(const Link& link) {
  const bool rport = !link.agreement && options_.carrier == Carrier::udp;
  return fmt::format("SIP/2.0/{} {};branch={}{}{}", to_string(options_.carrier), link.own_address(),
                     sip::kBranchCookie, random_.token(), rport ? ";rport" : "");
}

sip::Message Stack::new_request(const std::string& method, const std::string& uri, const Link& link,
                                const std::string& from, const std::string& to) {
  auto request = sip::Message::request(method, uri);
  request.add("Via", via(link)).add("Max-Forwards", "70");
  request.add("From", from + ";tag=" + random_.token(8)).add("To", to);
  return request.add("Call-ID", random_.token(24)).add("CSeq", "1 " + method);
}

void Stack::add_access_headers(sip::Message& request, const Link& link) {
  request.add("P-Access-Network-Info", kAccessNetwork);
  if (!link.agreement) return;
  request.add("Require", "sec-agree").add("Proxy-Require", "sec-agree");
  request.add("Security-Verify", link.security_verify);
}

std::string Stack::contact_features(bool with_instance) const {
  std::string features = with_instance ? fmt::format(R"(;+sip.instance="{}")", kInstance) : "";
  if (supports("mtsi")) features.append(";").append(ims::kMmtelFeature);
  return supports("audio") ? features + ";audio" : features;
}

std::optional<Duration> Stack::retry_after(const sip::Message& refusal) const {
  const auto seconds = parse_number<std::uint16_t>(refusal.header("Retry-After"));
  if (!seconds) return std::nullopt;
  return std::chrono::seconds(does("ignores-retry-after") ? 1 : *seconds);
}

/// TS 24.229 5.1.2A.1.1: a message names the cell that the UE is on when it leaves.
void Stack::name_cell(sip::Message& message) const {
  constexpr const char* kHeader = "P-Access-Network-Info";
  const auto cell = serving_cell();
  if (!cell.empty() && message.header(kHeader) == kAccessNetwork) message.set(kHeader, cell);
}

void Stack::apply_fault(Outgoing& outgoing) const {
  if (fault_ != nullptr && std::ranges::count(fault_->stages, outgoing.stage) != 0) {
    fault_->edit(outgoing, other_links(outgoing.link.source.address));
  }
  if (outgoing.credentials) outgoing.message.set("Authorization", outgoing.credentials->header());
}

Outgoing Stack::send(Outgoing outgoing, OnResponse on_response) {
  name_cell(outgoing.message);
  apply_fault(outgoing);
  if (outgoing.suppressed) return outgoing;
  if (outgoing.message.method() == "ACK") {
    transmit(outgoing);
    return outgoing;
  }
  const auto send = [this, link = outgoing.link, copies = std::make_shared<int>()](
                        const sip::MessagePtr& message, const Callback& left) {
    Outgoing packet{message->method() == "ACK" ? Stage::failure_ack : Stage::other, *message, link};
    packet.suppressed = packet.stage == Stage::other && ++*copies > 1 && does("never-retransmits");
    apply_fault(packet);
    transmit(packet);
    if (left) left();
  };
  transactions_.send(outgoing.message, {options_.carrier == Carrier::tcp, send},
                     std::move(on_response));
  return outgoing;
}

void Stack::transmit(const Outgoing& outgoing) {
  if (outgoing.suppressed) return;
  put({options_.carrier, outgoing.link.source, outgoing.link.pcscf}, outgoing);
}

void Stack::put(const Flow& flow, const Outgoing& outgoing) {
  const auto port = ports_.find(flow.local);
  if (port == ports_.end()) return;
  write_log("sends " + outgoing.message.name());
  if (outgoing.link.esp) return ipsec_.send(outgoing.link.esp, flow, outgoing.message.serialize());
  port->second->send(flow, outgoing.message.serialize());
}

void Stack::on_message(const Flow& flow, std::string_view bytes, bool in_esp) {
  auto parsed = sip::parse(bytes);
  const auto link = link_of(flow);
  if (!parsed.error.empty()) return write_log("drops a malformed message: " + parsed.error);
  if (!link || in_esp != (link->esp != nullptr))
    return write_log("drops " + parsed.message.name() + ": it is on no security association");
  write_log("receives " + parsed.message.name());
  if (!parsed.message.is_request()) {
    transactions_.receive(parsed.message);
    return;
  }
  const auto stage = answer_stage(parsed.message);
  const auto answer = [this, flow, stage, way = *link](const sip::MessagePtr& response,
                                                       const Callback& left) {
    Outgoing packet{stage, *response, way};
    packet.message.add("P-Access-Network-Info", kAccessNetwork);
    name_cell(packet.message);
    apply_fault(packet);
    if (flow.reliable() && packet.link.source == way.source) {
      if (!packet.suppressed) put(flow, packet);
    } else {
      transmit(packet);
    }
    if (left) left();
  };
  const sip::Path path{flow.reliable(), answer};
  const auto request = sip::share(std::move(parsed.message));
  if (transactions_.absorb(request, path) || request->method() == "ACK") return;
  if (const auto transaction = transactions_.accept(request, path, random_.token(8))) {
    on_request(*transaction);
  }
}

void Stack::write_log(const std::string& line) {
  if (log_.size() > kMaxStackLog) return;
  log_ += fmt::format("{:8.3f} {}\n", std::chrono::duration<double>(clock().now()).count(),
                      printable(line));
}

}  // namespace fakeims::ue
