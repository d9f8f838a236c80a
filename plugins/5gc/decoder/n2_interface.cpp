#include "n2_interface.hpp"

#include "fakeims/base/packet.hpp"
#include "nas/link.hpp"
#include "nas/values_5gs.hpp"
#include "ngap.hpp"

namespace fakeims::five_gc {
namespace {

std::optional<bool> ciphers(std::string_view body) {
  const auto pdu = nas::decode_5gs(body, false).pdu;
  if (pdu.name != "5GMM SECURITY MODE COMMAND") return std::nullopt;
  return pdu.byte("algorithms") >> 4 != 0;
}

/// TS 24.501 4.4.4 and 4.4.5.
bool follows_security(const nas::Pdu& pdu) {
  return pdu.name.ends_with("NAS TRANSPORT") || pdu.name == "REGISTRATION ACCEPT" ||
         pdu.name == "REGISTRATION COMPLETE" || pdu.name == "5GMM SERVICE ACCEPT";
}

packet_core::RanInterface::Names names_in(std::string_view /*body*/, const nas::Pdu& pdu,
                                          bool uplink) {
  using enum nas::MobileIdentity::Type;
  const auto identity = nas::MobileIdentity::from(pdu.get(uplink ? "identity" : "guti"));
  if (!identity) return {};
  if (identity->type == suci) return {.imsi = identity->digits};
  if (identity->type != guti && identity->type != s_tmsi) return {};
  return {.tmsi = packet::big_endian(identity->tmsi, 4)};
}

nas::Bytes on_link(std::string_view body, bool uplink) { return nas::wrap_5gs(body, uplink, 0); }

}  // namespace

const packet_core::RanInterface kN2Interface{.name = "NGAP",
                                             .null_cipher = "NEA0",
                                             .port = 38412,
                                             .payload_protocol = 60,
                                             .stand_in_network = 241,
                                             .read = read_ngap,
                                             .decode = nas::decode_5gs,
                                             .ciphers = ciphers,
                                             .follows_security = follows_security,
                                             .names_in = names_in,
                                             .on_link = on_link};

}  // namespace fakeims::five_gc
