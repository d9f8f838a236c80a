#include "support/nas_message.hpp"

#include <fmt/core.h>

#include "nas/link.hpp"
#include "nas/values.hpp"

namespace fakeims::support {

NasMessage::NasMessage(nas::Pdu content, const Flow& path, std::string transaction_key)
    : pdu(std::move(content)) {
  protocol = kNas;
  name = pdu.name;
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

std::string NasMessage::detail() const {
  if (!malformed.empty()) return "(" + malformed + ")";
  Strings parts;
  const auto session = nas::session_part(pdu, name != "ATTACH ACCEPT");
  if (session.identity != 0 && nas::layer_of(session.name) == nas::Layer::esm) {
    parts.push_back(fmt::format("bearer {}", session.identity));
  }
  for (const char* id : {"pdn", "pdn.address", "category", "redirect"}) {
    if (const auto values = field(id); !values.empty()) parts.push_back(join(values, " "));
  }
  if (pdu.has("cause")) parts.push_back(fmt::format("cause {}", nas::cause_of(pdu)));
  if (cell != 0 && cell != nas::kEutraCell) parts.push_back("on " + nas::access_of(cell));
  return parts.empty() ? "" : "(" + join(parts) + ")";
}

SessionMessage::SessionMessage(bool starts, const Address& ue_address, std::uint16_t port,
                               std::string call)
    : active(starts), address(ue_address), media_port(port) {
  protocol = "session";
  name = starts ? "session starts" : "session ends";
  transaction = std::move(call);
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
