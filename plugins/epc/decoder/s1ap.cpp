#include "s1ap.hpp"

#include "aligned_per.hpp"

namespace fakeims::epc {
namespace {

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
};

/// The bits with which an extensible SEQUENCE begins. Its last optional member is iE-Extensions.
struct Preamble {
  bool extended = false;
  std::uint32_t present = 0;

  Preamble(AlignedPer& per, unsigned optionals)
      : extended(per.bits(1) != 0), present(per.bits(optionals)) {}
  bool has_first_of_two() const { return (present & 2) != 0; }

  /// X.691 19.7 to 19.9: a count, a bit for each addition, and those that are there.
  void skip_rest(AlignedPer& per) const {
    if ((present & 1) != 0) per.fields(per.number(2) + 1);
    if (!extended) return;
    std::uint32_t additions = 0;
    for (auto count = per.bits(7) + 1; count > 0; --count) additions += per.bits(1);
    for (; additions > 0; --additions) per.counted_octets();
  }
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
void read_erab(S1apNas& message, std::uint32_t list, std::string_view item) {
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

void read_element(S1apNas& message, const AlignedPer::Field& element) {
  AlignedPer per(element.value);
  switch (element.id) {
    case kMmeUeId:
    case kEnbUeId:
      (element.id == kMmeUeId ? message.mme_ue_id : message.enb_ue_id) =
          per.number(per.bits(2) + 1);
      break;
    case kSTmsi:
      // The preamble, and the MME code.
      per.bits(10);
      message.m_tmsi = per.octets(4);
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

std::optional<S1apNas> S1apNas::read(std::string_view bytes) {
  AlignedPer pdu(bytes);
  // Only an initiating message has NAS.
  if (pdu.bits(3) != 0) return std::nullopt;
  const auto procedure = pdu.number(1);
  const bool uplink = procedure == kInitialUeMessage || procedure == kUplinkNasTransport;
  if (!uplink && procedure != kErabSetup && procedure != kErabModify && procedure != kErabRelease &&
      procedure != kInitialContextSetup && procedure != kDownlinkNasTransport)
    return std::nullopt;
  // The criticality.
  pdu.bits(2);
  const auto value = pdu.counted_octets();
  AlignedPer body(value);
  body.bits(1);
  S1apNas message{uplink ? Side::ue : Side::network, procedure == kInitialUeMessage};
  for (const auto& element : body.fields(body.number(2))) read_element(message, element);
  message.damaged = message.damaged || body.failed() || !message.enb_ue_id;
  return message;
}

}  // namespace fakeims::epc
