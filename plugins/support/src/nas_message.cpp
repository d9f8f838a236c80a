#include "support/nas_message.hpp"

#include <fmt/core.h>

#include "nas/link.hpp"
#include "nas/values_5gs.hpp"

namespace fakeims::support {

NasMessage::NasMessage(nas::Pdu content, const Flow& path, std::string transaction_key)
    : pdu(std::move(content)) {
  protocol = kNas;
  usual_port = nas::kGsmtapPort;
  name = pdu.name;
  // With a cause the network only hands the UE's own message back.
  if (pdu.has("payload") && !pdu.has("cause")) {
    if (auto session = nas::session_part(pdu, true); !session.name.empty())
      name = std::move(session.name);
  }
  flow = path;
  transaction = std::move(transaction_key);
}

NasMessagePtr NasMessage::from(const MessagePtr& message) {
  return message->protocol == kNas ? std::static_pointer_cast<NasMessage>(message) : nullptr;
}

NasMessagePtr NasMessage::reply(nas::Pdu content, std::string transaction_key) const {
  auto message = std::make_shared<NasMessage>(std::move(content), flow.value_or(Flow{}),
                                              std::move(transaction_key));
  message->cell = cell;
  message->ue = ue;
  message->subscriber = subscriber;
  return message;
}

std::string NasMessage::stated_imsi() const {
  if (!pdu.has("identity") || !nas::is_5gs(pdu.name)) return nas::imsi_of(pdu.get("identity"));
  const auto identity = nas::MobileIdentity::from(pdu.get("identity"));
  return identity && identity->type == nas::MobileIdentity::Type::suci ? identity->digits : "";
}

std::optional<unsigned> NasMessage::stated_cause() const {
  if (pdu.has("cause")) return nas::cause_of(pdu);
  const auto session = pdu.has("payload") ? nas::session_part(pdu, true) : nas::Pdu{};
  return session.has("cause") ? std::optional{nas::cause_of(session)} : std::nullopt;
}

std::string NasMessage::detail() const {
  if (!malformed.empty()) return "(" + malformed + ")";
  Strings parts;
  const auto session = nas::session_part(pdu, name != "ATTACH ACCEPT");
  if (session.identity != 0 && nas::layer_of(session.name) == nas::Layer::esm) {
    parts.push_back(fmt::format("bearer {}", session.identity));
  }
  if (nas::layer_of(session.name) == nas::Layer::sm5g)
    parts.push_back(fmt::format("session {}", session.identity));
  if (name.starts_with("PDU SESSION MODIFICATION COM") &&
      shown_field("releases") == flag_value(true))
    parts.emplace_back("ends the voice flow");
  for (const char* id : {"pdn", "pdn.address", "category", "redirect"}) {
    if (const auto values = shown_field(id); !values.empty()) parts.push_back(join(values, " "));
  }
  if (const auto number = stated_cause()) parts.push_back(fmt::format("cause {}", *number));
  if (cell == nas::kOtherEutraCell) {
    parts.push_back(fmt::format("on cell {}", cell));
  } else if (cell != 0 && cell != nas::kEutraCell && cell != nas::kNrCell) {
    parts.push_back("on " + nas::access_of(cell));
  }
  return parts.empty() ? "" : "(" + join(parts) + ")";
}

Node NasMessage::labels() const {
  Node labels;
  if (const auto pdn = shown_field("pdn"); !pdn.empty()) labels.set("bearer", Node::of(pdn[0]));
  if (cell != 0) labels.set("cell", Node::of(nas::access_of(cell)));
  if (const auto layer = nas::layer_of(name); layer == nas::Layer::mm || layer == nas::Layer::cc)
    labels.set("peer", Node::of(kMsc));
  return labels;
}

Node NasMessage::decoded() const {
  Node parts;
  if (!malformed.empty()) return parts;
  Node meaning;
  for (const char* id :
       {"pdn", "apn", "pdn.address", "plmn", "attach-type", "service-type", "registration-type",
        "identity-type", "5gs-service-type", "request-type", "s-nssai", "ssc-mode", "rrc-cause",
        "cm-service-type", "category", "cause", "redirect"}) {
    if (const auto values = shown_field(id); !values.empty())
      meaning.set(id, Node::of(join(values)));
  }
  if (const auto imsi = stated_imsi(); !imsi.empty()) meaning.set("imsi", Node::of(imsi));
  const auto session = nas::session_part(pdu, name != "ATTACH ACCEPT");
  if (const auto layer = nas::layer_of(session.name);
      layer == nas::Layer::esm || layer == nas::Layer::sm5g) {
    meaning.set("session message", Node::of(session.name));
    meaning.set(layer == nas::Layer::esm ? "bearer identity" : "PDU session",
                Node::literal(unsigned{session.identity}));
    meaning.set("procedure transaction", Node::literal(unsigned{session.pti}));
  }
  if (pdu.has("text")) meaning.set("cells", Node::list_of(split(pdu.get("text"), '\n')));
  if (!meaning.empty()) parts.set("nas", std::move(meaning));

  Node elements;
  for (const auto& [id, value] : pdu.elements) {
    if (id != "text" && id != "redirect") elements.set(id, Node::of(to_hex(value)));
  }
  if (!elements.empty()) parts.set("elements", std::move(elements));
  return parts;
}

SessionMessage::SessionMessage(bool starts, const Address& ue_address, std::uint16_t port,
                               std::string call_key)
    : active(starts), address(ue_address), media_port(port) {
  protocol = "session";
  name = starts ? "session starts" : "session ends";
  transaction = std::move(call_key);
}

BehaviourSpec reject_behaviour(Strings requests) {
  return {{.id = "reject",
           .type = Setting::Type::number,
           .description = "Rejects the request with this cause",
           .example = "17",
           .least = 1,
           .most = 127},
          Point::receives,
          std::move(requests)};
}

}  // namespace fakeims::support
