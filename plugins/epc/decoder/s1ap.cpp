#include "s1ap.hpp"

#include "nas/link.hpp"

namespace fakeims::epc {
namespace {

using packet_core::AlignedPer;
using packet_core::CarriedNas;
using packet_core::Preamble;

/// TS 36.413 9.3.6.
enum S1apProcedure : std::uint32_t {
  kErabSetup = 5,
  kErabModify = 6,
  kErabRelease = 7,
  kInitialContextSetup = 9,
  kDownlinkNasTransport = 11,
  kInitialUeMessage = 12,
  kUplinkNasTransport = 13,
};
enum S1apElement : std::uint32_t {
  kMmeUeId = 0,
  kEnbUeId = 8,
  kBearerSetupList = 16,
  kContextSetupList = 24,
  kNasPdu = 26,
  kModifyList = 30,
  kSTmsi = 96,
  kEstablishmentCause = 134,
};

/// TS 36.413 9.2.1.15: the QCI, the allocation and retention priority, and four bit rates.
void skip_qos(AlignedPer& per) {
  const Preamble qos(per, 2);
  per.octets(1);
  const Preamble priority(per, 1);
  per.bits(6);
  priority.skip_rest(per);
  if (qos.has_first_of_two()) {
    const Preamble rates(per, 1);
    for (int rate = 0; rate < 4; ++rate) per.octets(per.bits(3) + 1);
    rates.skip_rest(per);
  }
  qos.skip_rest(per);
}

/// TS 36.413 9.1.3.1, 9.1.3.3 and 9.1.4.1. Only in the last is the NAS-PDU optional.
void read_erab(CarriedNas& message, std::uint32_t list, std::string_view item) {
  AlignedPer per(item);
  const Preamble erab(per, list == kContextSetupList ? 2 : 1);
  // The E-RAB ID.
  per.bits(5);
  skip_qos(per);
  if (list != kModifyList) {
    // The transport layer address, and the TEID.
    per.bits(1);
    per.octets((per.bits(8) + 8) / 8);
    per.octets(4);
  }
  if (list == kContextSetupList && !erab.has_first_of_two()) return;
  auto pdu = per.counted_octets();
  if (!per.failed()) message.pdus.push_back(std::move(pdu));
  message.damaged = message.damaged || per.failed();
}

void read_element(CarriedNas& message, const AlignedPer::Field& element) {
  AlignedPer per(element.value);
  switch (element.id) {
    case kMmeUeId:
      message.core_ue_id = per.number(per.bits(2) + 1);
      break;
    case kEnbUeId:
      message.node_ue_id = per.number(per.bits(2) + 1);
      break;
    case kSTmsi:
      // The preamble, and the MME code.
      per.bits(10);
      message.tmsi = per.octets(4);
      break;
    case kEstablishmentCause:
      // Up to its extension marker it has the values of NR.
      if (per.bits(1) == 0) message.rrc_cause = nas::rrc_cause_named(per.bits(3));
      break;
    case kNasPdu:
      if (auto pdu = per.counted_octets(); !per.failed()) message.pdus.push_back(std::move(pdu));
      break;
    case kBearerSetupList:
    case kContextSetupList:
    case kModifyList:
      for (const auto& item : per.fields(per.number(1) + 1))
        read_erab(message, element.id, item.value);
      break;
    default:
      break;
  }
  message.damaged = message.damaged || per.failed();
}

}  // namespace

std::optional<CarriedNas> read_s1ap(std::string_view bytes) {
  const auto request = packet_core::InitiatingMessage::read(bytes);
  if (!request) return std::nullopt;
  const auto procedure = request->procedure;
  const bool uplink = procedure == kInitialUeMessage || procedure == kUplinkNasTransport;
  if (!uplink && procedure != kErabSetup && procedure != kErabModify && procedure != kErabRelease &&
      procedure != kInitialContextSetup && procedure != kDownlinkNasTransport)
    return std::nullopt;
  CarriedNas message{uplink, procedure == kInitialUeMessage};
  for (const auto& element : request->elements) read_element(message, element);
  message.damaged = message.damaged || request->damaged || !message.node_ue_id;
  return message;
}

}  // namespace fakeims::epc
