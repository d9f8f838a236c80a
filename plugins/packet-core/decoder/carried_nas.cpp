#include "carried_nas.hpp"

namespace fakeims::packet_core {

std::optional<InitiatingMessage> InitiatingMessage::read(std::string_view bytes) {
  AlignedPer pdu(bytes);
  if (pdu.bits(3) != 0) return std::nullopt;
  InitiatingMessage message{pdu.number(1)};
  // The criticality.
  pdu.bits(2);
  const auto value = pdu.counted_octets();
  AlignedPer body(value);
  body.bits(1);
  message.elements = body.fields(body.number(2));
  message.damaged = body.failed();
  return message;
}

}  // namespace fakeims::packet_core
