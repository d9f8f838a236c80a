#include "pcscf.hpp"

#include <fmt/core.h>

#include "esp_ports.hpp"
#include "ims/directory.hpp"
#include "ims/emergency.hpp"
#include "reachability.hpp"
#include "screening.hpp"
#include "sdp/answer.hpp"
#include "security_associations.hpp"
#include "sip/parser.hpp"
#include "support/contacts.hpp"
#include "support/edits.hpp"
#include "support/respond.hpp"
#include "support/sip_endpoint.hpp"
#include "wire_messages.hpp"

namespace fakeims::pcscf {
namespace {

using namespace support;
using Protection = Access::Protection;

constexpr std::size_t kMaxRefused = 100'000;
constexpr std::size_t kMaxCallConnections = 10'000;

/// A message that is copied only if it is changed.
class Edited {
 public:
  explicit Edited(sip::MessagePtr original) : message_(std::move(original)) {}

  const sip::Message* operator->() const { return message_.get(); }
  const sip::MessagePtr& shared() const { return message_; }

  sip::Message& edit() {
    if (!copy_) message_ = copy_ = std::make_shared<sip::Message>(*message_);
    return *copy_;
  }

 private:
  sip::MessagePtr message_;
  std::shared_ptr<sip::Message> copy_;
};

/// Whether its SDP's o= line has the address that stands for all.
bool has_no_origin(const sip::Message& message) {
  if (!iequals(message.header("Content-Type"), sdp::kType)) return false;
  const auto lines = split(message.body(), '\n');
  return lines.size() > 1 && (lines[1].ends_with(" 0.0.0.0") || lines[1].ends_with(" ::"));
}

/// RFC 3261 18.2.1 and RFC 3581.
void stamp_via(Edited& response, const Endpoint& source) {
  const bool rport = response->via().params.has("rport");
  if (!rport && response->via().host == source.address.host()) return;
  auto vias = response->list("Via");
  if (vias.empty()) return;
  vias[0] = sip::with_param(vias[0], "received", source.address.text(), false);
  if (rport) vias[0] = sip::with_param(vias[0], "rport", std::to_string(source.port), false);
  response.edit().set_list("Via", vias);
}

/// The UE's only SIP peer. It keeps no transaction state for what it forwards: retransmissions
/// travel end to end, so a behaviour at any element meets every packet.
class Pcscf final : public Element {
 public:
  explicit Pcscf(Host& host)
      : host_(host),
        directory_(host.config().derived<ims::Directory>()),
        demands_esp_(icontains(host.config()["require"].texts(), "esp")),
        ports_(
            host, [this](const Flow& flow, std::string bytes) { read(flow, std::move(bytes), {}); },
            [this](const Flow& flow, const std::string& why) {
              reachability_.undelivered(flow, why);
            }),
        reachability_(host, ports_),
        security_(host, ports_, sip_timers(host.config()).timeout()),
        esp_(host, ports_, security_, reachability_,
             [this](const Flow& flow, std::string bytes, std::uint32_t spi) {
               read(flow, std::move(bytes), spi);
             }),
        refused_(kMaxRefused, sip_timers(host.config()).timeout()),
        endpoint_(host, [this](const SipMessagePtr& message, Callback departed) {
          send_response(*message, std::move(departed));
        }) {
    host.announce(kSip, ports_.unprotected());
  }

  void receive(const Delivery& delivery) override {
    const auto message = SipMessage::from(delivery.message);
    if (!message || !message->malformed.empty()) return;
    const bool is_request = message->sip->is_request();
    if (delivery.from != kUe) {
      return is_request ? relay_request(message, delivery.rule) : send_response(*message, {});
    }
    // A retransmission is answered even where its SAs have gone since.
    if (is_request && endpoint_.absorb(message)) return;
    if (const auto reason = admit(*message); !reason.empty()) {
      return host_.explain(fmt::format("discards {}: {}", message->name, reason));
    }
    if (is_request) return route_request(message, delivery.rule);
    route_response(message);
  }

  bool act(const Order& order) override {
    bool closed = false;
    for (const auto& call : host_.records({"calls"})) {
      const auto& caller = call["subscriber"].scalar;
      if (!order.subscriber.empty() && !caller.empty() && caller != order.subscriber) continue;
      const auto* known = call_connections_.find(call["address"].scalar, host_.clock().now());
      if (known == nullptr || !is_open(*known)) continue;
      const Flow flow = *known;
      host_.note("closes the connection with " + flow.remote.text());
      esp_.is_open(flow) ? esp_.close(flow) : ports_.close(flow);
      closed = true;
    }
    return closed;
  }

 private:
  void read(const Flow& flow, std::string bytes, std::optional<std::uint32_t> spi) {
    auto parsed = sip::parse(bytes);
    const bool answerable = parsed.answerable() && (!flow.reliable() || is_open(flow));
    const int status = parsed.status;
    const auto message = wire_message(std::move(parsed), std::move(bytes), flow, spi);
    reachability_.received(*message);
    host_.received_from_ue(message);
    if (message->malformed.empty() || !answerable) return;
    if (is_protected(*message)) {
      const auto set = carrying_set(*message, true);
      if (!set && (spi || !flow.reliable())) return;
      if (set) message->access.token = *set;
    }
    auto refusal = explained(sip::Message::response(*message->sip, status, "pcscf-refused"),
                             message->malformed);
    send_response(SipMessage(sip::share(std::move(refusal)), message), {});
  }

  bool is_open(const Flow& flow) const { return ports_.is_open(flow) || esp_.is_open(flow); }

  bool is_protected(const SipMessage& message) const {
    return message.spi || message.access_flow().local.port != ports_.unprotected().port;
  }

  Result<SaSetPtr> carrying_set(const SipMessage& message, bool is_register) const {
    auto set = security_.set_of(message.access_flow(), message.spi, is_register);
    if (!set || message.spi) return set;
    if ((*set)->carried_esp) return Error{"it came plain, on SAs that have carried ESP"};
    if (demands_esp_) return Error{"it came plain, and ESP is required"};
    return set;
  }

  /// Fills in the message's `access`, or says why it is discarded (TS 33.203 7.1).
  std::string admit(SipMessage& message) {
    const auto& content = *message.sip;
    const bool is_register = content.is_request() && content.method() == "REGISTER";
    auto& access = message.access;
    access = {};
    // The refusal that ended a temporary set may have been lost.
    if (const auto* earlier = refused_.find(message.transaction, host_.clock().now())) {
      access = *earlier;
      return {};
    }
    if (is_protected(message)) {
      const auto set = carrying_set(message, is_register);
      if (!set) return set.error();
      const auto& owner = *security_.find((*set)->registration);
      const bool temporary = *set == owner.temporary;
      if (temporary && !is_register) return "a temporary security association takes only REGISTER";
      if (owner.ended && content.is_request() && !is_register) {
        return "its security associations ended with the registration";
      }
      access = {.subscriber = (*set)->registration.subscriber,
                .emergency = (*set)->registration.emergency,
                .protection = temporary ? Protection::temporary : Protection::established,
                .token = *set};
      if (owner.ended && !temporary) access.protection = Protection::none;
      security_.used(*set);
    }
    if (is_register) {
      identify_registration(message);
    } else if (!is_protected(message)) {
      identify_plain_sender(message);
    }
    return {};
  }

  void identify_registration(SipMessage& message) const {
    auto& access = message.access;
    const auto subscriber = directory_.id_registering(*message.sip);
    const RegistrationId id{subscriber ? subscriber->id : "",
                            access.emergency || ims::is_emergency_register(*message.sip)};
    // Another registration's SAs carry this one, but do not vouch for it.
    if (id != registration_of(message)) access.protection = Protection::none;
    access.subscriber = id.subscriber;
    access.emergency = id.emergency;
    access.sec_agree =
        subscriber && subscriber->auth == ims::Auth::aka && message.sip->has("Security-Client");
  }

  /// Without SAs a UE is known by its identity and the address that it registered from.
  void identify_plain_sender(SipMessage& message) const {
    const auto subscriber = directory_.id_sending(*message.sip);
    if (!subscriber) return;
    for (const bool emergency : {false, true}) {
      const auto* known = security_.find({subscriber->id, emergency});
      if (known != nullptr && known->plain == message.access_flow().remote.address) {
        message.access = {.subscriber = subscriber->id, .emergency = emergency};
        return;
      }
    }
  }

  /// The element that takes a request; null for the P-CSCF itself.
  const char* next_hop(const SipMessage& message) const {
    const auto& request = *message.sip;
    if (request.method() == "REGISTER") return kScscf;
    const auto tag = request.to().tag();
    for (const char* element : {kPsap, kScscf}) {
      if (istarts_with(tag, fmt::format("{}-", element))) return element;
    }
    if (!tag.empty() || request.method() == "OPTIONS") return nullptr;
    if (ims::is_emergency_target(request.uri(), directory_.emergency_numbers())) return kPsap;
    const char* server = host_.server_of(request.method());
    return server != nullptr ? server : kScscf;
  }

  void route_request(const SipMessagePtr& message, const Node& rule) {
    const char* hop = next_hop(*message);
    const auto refusal = screening_.screen(*message, hop, is_protected(*message));
    if (const auto flow = message->access_flow(); flow.reliable() && message->name == "INVITE")
      call_connections_.store(flow.remote.text(), flow, host_.clock().now());
    const auto* respond = rule.find("respond");
    if (respond != nullptr && hop != nullptr && !refusal &&
        lets_call_go_on(*message->sip, *respond))
      message->script = std::make_shared<Node>(*respond);
    if (hop != nullptr && !refusal && (respond == nullptr || message->script))
      return host_.send(hop, with_edits(message), {});
    const auto incoming = endpoint_.take(message, rule);
    if (!incoming) return;
    auto response = incoming->transaction->response(refusal ? refusal->status : 200);
    if (!refusal) {
      response.add("Allow", kAllow).add("Supported", "100rel, path, precondition, sec-agree");
      return incoming->transaction->respond(response.add("Accept", "application/sdp"));
    }
    if (refusal->status == 421 || refusal->status == 494) response.add("Require", "sec-agree");
    if (refusal->status == 420) response.add("Unsupported", join(refusal->unsupported));
    endpoint_.refuse(*incoming, std::move(response), refusal->reason);
  }

  /// The message, or a copy of it as a rule would have it.
  SipMessagePtr with_edits(const SipMessagePtr& message) {
    const auto& rule = host_.rule_for_sending(*message);
    if (!edits_messages(rule)) return message;
    auto copy = std::make_shared<SipMessage>(*message);
    copy->sip = sip::share(edited(*message->sip, rule));
    return copy;
  }

  void route_response(const SipMessagePtr& message) {
    auto response = *message->sip;
    auto vias = response.list("Via");
    vias.erase(vias.begin());
    // A CANCEL has only our Via, whose branch is its sender's with one more letter.
    if (const auto branch = response.via().branch();
        vias.empty() && response.method() == "CANCEL") {
      vias = {fmt::format("SIP/2.0/UDP {};branch={}",
                          branch.ends_with('e') ? kEcscfHost : kScscfHost,
                          branch.substr(0, branch.size() - 1))};
    }
    response.set_list("Via", vias);
    const auto& node = response.via().host;
    if (node != kScscfHost && node != kEcscfHost) {
      return host_.explain("discards " + message->name + ": its second Via is not the network's");
    }
    const char* element = node == kScscfHost ? kScscf : kPsap;
    const auto inner = std::make_shared<SipMessage>(sip::share(std::move(response)), message);
    host_.send(element, with_edits(inner), {});
  }

  /// A request from another element, for the UE that its origin came from.
  void relay_request(const SipMessagePtr& message, const Node& rule) {
    if (const auto* respond = rule.find("respond")) {
      return host_.note("'respond' has no effect on a request to the UE: " +
                        respond->place.brief());
    }
    const auto& origin = *message->origin();
    const auto id = registration_of(origin);
    auto request = *message->sip;
    Flow flow = origin.access_flow();
    std::uint16_t via_port = flow.local.port;
    const auto set = set_of(origin) ? security_.set_for_request(id) : nullptr;
    if (set_of(origin)) {
      if (!set) return host_.explain("discards " + message->name + ": the UE's SAs have expired");
      flow = downlink(flow, *set);
      via_port = ports_.server_port();
    } else if (!ports_.is_open(flow) && request.uri().host == flow.remote.address.host()) {
      // The Contact may choose the port, but never another address.
      flow.remote.port = request.uri().port.value_or(sip::kDefaultPort);
    }
    // RFC 3261 9.1, 17.1.1.3: these two have a single Via.
    auto vias =
        request.method() == "CANCEL" || request.method() == "ACK" ? Strings{} : request.list("Via");
    vias.insert(vias.begin(),
                fmt::format("SIP/2.0/{} {};branch={}{}", to_string(flow.carrier),
                            Endpoint{flow.local.address, via_port}.text(), request.via().branch(),
                            request.via().host == kEcscfHost ? 'e' : 'p'));
    // RFC 3261 16.4: all that a Route can hold here is our own entry.
    request.set_list("Via", vias).set("Max-Forwards", "69").remove("Route");
    if (request.method() == "INVITE" && request.to().tag().empty()) {
      auto routes = request.lines("Record-Route");
      routes.insert(routes.begin(),
                    fmt::format("<sip:{};lr>", Endpoint{flow.local.address, via_port}.text()));
      request.set_list("Record-Route", routes);
    }
    if (message->ends_registration) security_.end(id);
    transmit(sip::share(std::move(request)), message->origin(), flow, set, {});
  }

  /// From the network's port-c to the UE's port-s.
  static Flow downlink(const Flow& uplink, const SaSet& set) {
    return {uplink.carrier,
            {uplink.local.address, set.agreement.network.port_c},
            {set.ue, set.agreement.ue.port_s}};
  }

  Flow response_flow(const SipMessage& request) const {
    Flow flow = request.access_flow();
    if (is_open(flow)) return flow;
    if (const auto set = set_of(request)) return downlink(flow, *set);
    const auto& via = request.sip->via();
    if (flow.reliable() || !via.params.has("rport")) flow.remote.port = via.port_or_default();
    return flow;
  }

  void send_response(const SipMessage& message, Callback departed) {
    const auto request = message.origin();
    const auto arrival = request->access_flow();
    Edited response(message.sip);
    stamp_via(response, arrival.remote);
    const auto& method = message.sip->method();
    if (method == "REGISTER" && request->malformed.empty()) follow_registration(message, response);
    const bool makes_dialog = (method == "INVITE" || method == "SUBSCRIBE") &&
                              response->status() > 100 && response->status() < 300 &&
                              request->sip->to().tag().empty();
    if (makes_dialog) {
      auto routes = response->list("Record-Route");
      const auto port = set_of(*request) ? ports_.server_port() : ports_.unprotected().port;
      routes.push_back(fmt::format("<sip:{};lr>", Endpoint{arrival.local.address, port}.text()));
      response.edit().set("Record-Route", join(routes));
    }
    transmit(response.shared(), request, response_flow(*request), set_of(*request),
             std::move(departed));
  }

  void follow_registration(const SipMessage& answer, Edited& response) {
    const auto origin = answer.origin();
    const auto& request = *origin;
    const auto id = registration_of(request);
    const auto flow = request.access_flow();
    const bool own_set = request.access.protection != Protection::none;
    if (response->status() == 401) {
      if (!request.access.sec_agree) return;
      const auto nonce = sip::credential_of(response->header("WWW-Authenticate"), "nonce");
      if (nonce.empty()) return;
      auto offer = security_.challenge(id, flow.remote.address, *request.sip, nonce,
                                       host_.rule_for_sending(answer)["prefer"]);
      offer.set->reauthentication = own_set;
      if (!response->has("Security-Server"))
        response.edit().add("Security-Server", std::move(offer.security_server));
    } else if (response->is_success()) {
      response.edit().add("Path", path_entry(flow.local.address));
      if (!request.sip->has("Contact") || id.subscriber.empty()) return;
      // The answer lists what is still bound, which may be more than the request named.
      const auto granted = std::chrono::seconds(longest_expiry(*response.shared()));
      if (granted == Duration{}) return security_.end(id);
      if (longest_expiry(*request.sip) == 0) return;
      security_.registered(id, own_set ? set_of(request) : nullptr, flow.remote.address, granted);
    } else if (response->status() >= 300 && request.access.protection == Protection::temporary) {
      refused_.store(request.transaction, request.access, host_.clock().now());
      security_.failed(set_of(request));
    }
  }

  void transmit(sip::MessagePtr content, const Origin& origin, const Flow& flow,
                const SaSetPtr& set, Callback departed) {
    // The caller could not know by which address this UE reaches a network that listens on all.
    if (ports_.unprotected().address.is_unspecified() && has_no_origin(*content)) {
      auto addressed = *content;
      content = sip::share(
          addressed.set_body(sdp::kType, sdp::at_address(content->body(), flow.local.address)));
    }
    auto message = std::make_shared<SipMessage>(std::move(content), origin);
    message->flow = flow;
    message = with_edits(message);
    message->bytes = message->sip->serialize();
    if (set && set->carried_esp) message->spi = set->esp->spi_for(flow);
    host_.send_to_ue(
        message,
        [this, message, flow, set] {
          message->spi ? esp_.send(set, flow, message->bytes) : ports_.send(flow, message->bytes);
          reachability_.sent(*message);
        },
        std::move(departed));
  }

  Host& host_;
  const ims::Directory& directory_;
  bool demands_esp_;
  AccessPorts ports_;
  Reachability reachability_;
  Security security_;
  Screening screening_{host_, security_};
  EspPorts esp_;
  /// By transaction.
  Recent<Access> refused_;
  /// Those that INVITEs came on, by the UE's end.
  Recent<Flow> call_connections_{kMaxCallConnections, Duration::max()};
  SipEndpoint endpoint_;
};

}  // namespace

std::unique_ptr<Element> make_element(Host& host) { return std::make_unique<Pcscf>(host); }

}  // namespace fakeims::pcscf
