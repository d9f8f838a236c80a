// The input is a 5GS message, a datagram of the NAS link, and the value of any element.

#include "nas/qos.hpp"
#include "nas/values_5gs.hpp"
#include "pdu_checks.hpp"

namespace fakeims::fuzz {
namespace {

void read_5gs_values(std::string_view value) {
  using namespace nas;
  const auto identity = MobileIdentity::from(value);
  // A SUCI that conceals its IMSI is never written.
  if (identity && (identity->type != MobileIdentity::Type::suci || !identity->digits.empty()))
    require(MobileIdentity::from(identity->bytes()) == identity, "an identity survives");
  const auto areas = tai_list_of(value);
  require(tai_list_of(tai_list_bytes(areas)) == areas, "tracking areas survive");
  const auto slices = nssai_of(value);
  require(nssai_of(nssai_bytes(slices)) == slices, "slices survive");
  const auto sessions = session_status_of(value);
  require(session_status_of(session_status_bytes(sessions)) == sessions, "sessions survive");
  if (const auto rates = ambr_of(value))
    require(ambr_of(ambr_bytes(*rates)) == rates, "bit rates survive");
  if (const auto flows = qos_flows_of(value))
    require(qos_flows_of(qos_flows_bytes(*flows)) == flows, "QoS flows survive");
  if (const auto rules = qos_rules_of(value))
    require(qos_rules_of(qos_rules_bytes(*rules)).has_value(), "written QoS rules can be read");
  emergency_numbers_of(value);
  extended_emergency_numbers_of(value);
}

}  // namespace

void fuzz_nas_5gs(std::string_view input) {
  read_5gs_values(input);
  for (const bool uplink : {true, false}) {
    for (const auto& decoded :
         {nas::decode_5gs(input, uplink), nas::unwrap(input, uplink).content}) {
      check_decoded(decoded, uplink);
      for (const auto& pdu :
           {nas::whole_message(decoded.pdu), nas::session_part(decoded.pdu, uplink)}) {
        for (const auto& element : pdu.elements) read_5gs_values(element.value);
      }
    }
  }
}

}  // namespace fakeims::fuzz
