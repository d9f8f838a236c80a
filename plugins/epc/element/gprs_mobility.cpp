#include "gprs_mobility.hpp"

#include "fakeims/base/packet.hpp"
#include "nas/link.hpp"
#include "nas/values.hpp"

namespace fakeims::epc {

nas::Pdu answer_gprs_mobility(const nas::Pdu& pdu, const Node& rule, std::string_view plmn,
                              Random& random) {
  using nas::octet;
  if (!pdu.name.ends_with(" REQUEST")) return {};
  const auto procedure = pdu.name.substr(0, pdu.name.rfind(' '));
  // 4.7.4.1.2: a switch-off is not answered.
  if (procedure == "GMM DETACH" && (pdu.byte("type") & 8) != 0) return {};
  const auto* cause = rule.find("reject");
  nas::Pdu answer{procedure + (cause != nullptr ? " REJECT" : " ACCEPT"), {{"standby", octet(0)}}};
  if (cause != nullptr)
    return answer.add("cause", octet(static_cast<unsigned>(cause->number(1, 127))));

  // Periodic updates are switched off, as in EPS.
  answer.add("t3312", octet(0xe0))
      .add("rai",
           nas::plmn_bytes(plmn) + packet::big_endian(nas::kAreaCode, 2) + octet(nas::kAreaCode));
  const unsigned type = pdu.byte("type") & 7;
  if (procedure == "GMM ATTACH") {
    // 10.5.5.1: combined or GPRS only. 10.5.7.2: the lowest radio priority.
    answer.add("result", octet(type == 3 ? 3 : 1))
        .add("priority", octet(0x44))
        .add("p-tmsi", octet(0xf4) + octet(0xc0) + random.bytes(3));
  } else if (procedure == "ROUTING AREA UPDATE") {
    // 10.5.5.18, 10.5.5.17: both combined types get the combined result.
    answer.add("result", octet(type == 1 || type == 2 ? 0x10 : 0));
  }
  return answer;
}

}  // namespace fakeims::epc
