#include "ngap.hpp"

#include "nas/link.hpp"

namespace fakeims::five_gc {
namespace {

using packet_core::AlignedPer;
using packet_core::CarriedNas;
using packet_core::Preamble;

/// TS 38.413 9.4.7.
enum NgapProcedure : std::uint32_t {
  kDownlinkNasTransport = 4,
  kInitialContextSetup = 14,
  kInitialUeMessage = 15,
  kResourceModify = 26,
  kResourceRelease = 28,
  kResourceSetup = 29,
  kUplinkNasTransport = 46,
};
enum NgapElement : std::uint32_t {
  kAmfUeId = 10,
  kSTmsi = 26,
  kNasPdu = 38,
  kModifyList = 64,
  kContextSetupList = 71,
  kResourceSetupList = 74,
  kRanUeId = 85,
  kEstablishmentCause = 90,
};

/// An item of a list of PDU session resources (TS 38.413 9.2.1.1, 9.2.1.5 and 9.2.2.1).
void read_resource(CarriedNas& message, std::uint32_t list, AlignedPer& per) {
  const Preamble item(per, 2);
  // The PDU session ID.
  per.octets(1);
  if (item.has_first_of_two()) {
    if (auto pdu = per.counted_octets(); !per.failed()) message.pdus.push_back(std::move(pdu));
  }
  if (list != kModifyList) {
    const Preamble slice(per, 2);
    per.bits(8);
    if (slice.has_first_of_two()) per.octets(3);
    slice.skip_rest(per);
  }
  // What the SMF has for the gNB.
  per.counted_octets();
  item.skip_rest(per);
}

void read_element(CarriedNas& message, const AlignedPer::Field& element) {
  AlignedPer per(element.value);
  switch (element.id) {
    case kAmfUeId:
      message.core_ue_id = 0;
      for (const char byte : per.octets(per.bits(3) + 1))
        message.core_ue_id = *message.core_ue_id << 8 | static_cast<unsigned char>(byte);
      break;
    case kRanUeId:
      message.node_ue_id = per.number(per.bits(2) + 1);
      break;
    case kSTmsi:
      // The preamble, and the AMF's set and pointer.
      per.bits(18);
      message.tmsi = per.octets(4);
      break;
    case kEstablishmentCause:
      if (per.bits(1) == 0) message.rrc_cause = nas::rrc_cause_named(per.bits(4));
      break;
    case kNasPdu:
      // A SERVICE ACCEPT reaches the UE before the sessions' messages, which may precede it here.
      if (auto pdu = per.counted_octets(); !per.failed())
        message.pdus.insert(message.pdus.begin(), std::move(pdu));
      break;
    case kModifyList:
    case kContextSetupList:
    case kResourceSetupList:
      for (auto count = per.number(1) + 1; count > 0 && !per.failed(); --count)
        read_resource(message, element.id, per);
      break;
    default:
      break;
  }
  message.damaged = message.damaged || per.failed();
}

}  // namespace

std::optional<CarriedNas> read_ngap(std::string_view bytes) {
  const auto request = packet_core::InitiatingMessage::read(bytes);
  if (!request) return std::nullopt;
  const auto procedure = request->procedure;
  const bool uplink = procedure == kInitialUeMessage || procedure == kUplinkNasTransport;
  if (!uplink && procedure != kResourceSetup && procedure != kResourceModify &&
      procedure != kResourceRelease && procedure != kInitialContextSetup &&
      procedure != kDownlinkNasTransport)
    return std::nullopt;
  CarriedNas message{uplink, procedure == kInitialUeMessage};
  for (const auto& element : request->elements) read_element(message, element);
  message.damaged = message.damaged || request->damaged || !message.node_ue_id;
  return message;
}

}  // namespace fakeims::five_gc
