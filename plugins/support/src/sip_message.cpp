#include "support/sip_message.hpp"

#include <fmt/core.h>

#include "ims/emergency.hpp"
#include "support/instant_message.hpp"
#include "support/records.hpp"

namespace fakeims::support {

SipMessage::SipMessage(sip::MessagePtr content, std::shared_ptr<const SipMessage> origin)
    : sip(std::move(content)) {
  protocol = kSip;
  name = sip->name();
  transaction = sip->transaction();
  concludes = sip->status() >= 200;
  if (!origin) return;
  ue = origin->ue;
  subscriber = origin->subscriber;
  cause = std::move(origin);
}

SipMessagePtr SipMessage::from(const MessagePtr& message) {
  return message->protocol == kSip ? std::static_pointer_cast<SipMessage>(message) : nullptr;
}

Origin SipMessage::origin() const { return std::static_pointer_cast<const SipMessage>(cause); }

Flow SipMessage::access_flow() const {
  if (flow) return *flow;
  return cause ? origin()->access_flow() : Flow{};
}

std::string SipMessage::detail() const {
  if (!malformed.empty()) return "(" + malformed + ")";
  if (name == "INVITE" && ims::is_mangled_sos_urn(sip->uri().text)) {
    const bool ordinary = !ims::is_emergency_target(sip->uri(), {});
    return concat({sip->uri().text, " (a mangled sos URN",
                   ordinary ? ", which makes it an ordinary call)" : ")"});
  }
  if (sip->is_request()) return sip->uri().text + message_detail(*sip);
  const auto warning = sip->header("Warning");
  const auto quote = warning.find('"');
  if (quote == std::string::npos) return sip->reason();
  return fmt::format("{} ({})", sip->reason(), sip::unquoted(warning.substr(quote)));
}

Node SipMessage::labels() const {
  Node labels;
  if (const auto pdn = shown_field("pdn"); !pdn.empty()) labels.set("bearer", Node::of(pdn[0]));
  if (const auto sa = join(shown_field("sa")); !sa.empty() && sa != "none") {
    labels.set("sa", Node::of(std::string(trim(sa + " " + join(shown_field("sa.state"))))));
  }
  if (spi) labels.set("spi", Node::literal(*spi));
  return labels;
}

Node SipMessage::decoded() const {
  Node parts;
  if (auto location = location_record(*sip); !location.empty())
    parts.set("location", std::move(location));
  if (auto msd = msd_record(*sip); !msd.empty()) parts.set("msd", std::move(msd));
  add_message_record(*sip, parts);
  return parts;
}

Endpoint listen_address(const Config& config) {
  const auto& listen = config["listen"];
  return listen.empty() ? Endpoint{Address::loopback(false), sip::kDefaultPort} : listen.endpoint();
}

const sip::Message& sip_of(const Message& message) {
  return *static_cast<const SipMessage&>(message).sip;
}

std::vector<MessageSpec> sip_messages() {
  std::vector<MessageSpec> messages;
  for (const auto& method : sip::known_methods()) {
    messages.push_back({method, method == "NOTIFY" ? Side::network : Side::ue, method != "ACK"});
  }
  return messages;
}

Strings route_value(const std::vector<sip::NameAddr>& routes) {
  Strings hops;
  for (const auto& route : routes) hops.push_back("<" + route.uri.hop() + ">");
  return text_value(join(hops));
}

}  // namespace fakeims::support
