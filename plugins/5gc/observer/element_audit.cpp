#include "element_audit.hpp"

#include <fmt/core.h>

#include "nas/values_5gs.hpp"
#include "sighting.hpp"

namespace fakeims::five_gc {
namespace {

using IdentityType = nas::MobileIdentity::Type;

/// TS 24.501 9.11.3.7 and 8.2.6.4; TS 33.501 5.2.2 and 5.2.3.
std::string registration_flaw(const nas::Pdu& pdu) {
  if (pdu.name != "REGISTRATION REQUEST") return {};
  const unsigned type = pdu.byte("type") & 7;
  if (type == 0 || type > nas::kEmergencyRegistration)
    return fmt::format("the registration type {} is not initial, an update or emergency", type);
  if (type == nas::kPeriodicRegistration) return {};
  if (!pdu.has("security")) return "it lacks the UE security capability";
  if ((pdu.byte("security") & 0xe0) != 0xe0 || (pdu.byte("security", 1) & 0x60) != 0x60)
    return "it lacks one of NEA0, 128-NEA1, 128-NEA2, 128-NIA1 and 128-NIA2";
  return {};
}

/// 4.4.6. One that can be read has taken the place of its message, and a ciphered one tells
/// nothing.
std::string container_flaw(const nas::Pdu& pdu) {
  const auto container = pdu.get("container");
  if (!container.starts_with(nas::octet(0x7e) + nas::octet(0))) return {};
  const auto inner = nas::decode_5gs(container, true);
  if (!inner.error.empty()) return "in its NAS message container, " + inner.error;
  return "its NAS message container holds a " + inner.pdu.name;
}

/// 7.3.1, 7.3.2, 5.4.5.2.2 and 6.4.1.2.
std::string session_flaw(const nas::Pdu& transport) {
  const auto session = nas::session_part(transport, true);
  if (!transport.has("payload") || nas::layer_of(session.name) != nas::Layer::sm5g) return {};
  if (session.identity == 0 || session.identity > 15)
    return fmt::format("there is no PDU session identity {}", session.identity);
  if (session.identity != transport.byte("session")) {
    return fmt::format("it is for the PDU session {}, and its transport for {}", session.identity,
                       transport.byte("session"));
  }
  if (session.has("pco") && !packet_core::are_options(session.get("pco")))
    return "its protocol configuration options cannot be read";
  if (session.pti == 255) return "the procedure transaction 255 is reserved";
  if (session.name.ends_with(" REQUEST") && session.pti == 0)
    return "a request needs a procedure transaction";
  if (session.name == "PDU SESSION ESTABLISHMENT REQUEST" && !transport.has("request-type"))
    return "its transport lacks the request type";
  if (transport.has("s-nssai") && !nas::Slice::from(transport.get("s-nssai")))
    return "its S-NSSAI cannot be read";
  return {};
}

}  // namespace

Strings ElementAudit::see(const nas::Pdu& pdu, Side sender) {
  if (sender == Side::network) {
    if (const auto guti = nas::MobileIdentity::from(pdu.get("guti")))
      old_tmsi_ = std::exchange(tmsi_, guti->tmsi);
    const auto session = nas::session_part(pdu, false);
    if (session.name.ends_with(" COMMAND") && nas::layer_of(session.name) == nas::Layer::sm5g)
      commanded_[session.identity].set(session.pti);
    return {};
  }
  Strings flaws{identity_flaw(pdu), registration_flaw(pdu), container_flaw(pdu), session_flaw(pdu),
                transaction_flaw(pdu)};
  std::erase(flaws, "");
  return flaws;
}

/// 7.3.1. Simplified: the transaction of any earlier command for the session will do.
std::string ElementAudit::transaction_flaw(const nas::Pdu& transport) const {
  const auto session = nas::session_part(transport, true);
  const bool answers = session.name.starts_with("PDU SESSION MODIFICATION COM") ||
                       session.name == "PDU SESSION RELEASE COMPLETE";
  const auto known = commanded_.find(session.identity);
  if (!answers || known == commanded_.end() || known->second.test(session.pti)) return {};
  return fmt::format("no command had the procedure transaction {}", session.pti);
}

/// 5.5.1.2.2, 5.5.2.2.1 and 5.6.1.2.1.
std::string ElementAudit::identity_flaw(const nas::Pdu& pdu) const {
  if (!pdu.has("identity") || pdu.name == "5GMM IDENTITY RESPONSE") return {};
  const auto identity = nas::MobileIdentity::from(pdu.get("identity"));
  auto wrong = to_hex(pdu.get("identity")) + " is no identity that it can have";
  if (!identity) return wrong;
  if (pdu.name == "5GMM SERVICE REQUEST") {
    if (identity->type != IdentityType::s_tmsi) return wrong;
    if (!tmsi_ || identity->tmsi == tmsi_ || identity->tmsi == old_tmsi_) return {};
    return fmt::format("its 5G-TMSI is not the one that it was given, {:08x}", *tmsi_);
  }
  if (identity->type == IdentityType::suci || identity->type == IdentityType::guti) return {};
  const bool is_pei =
      identity->type == IdentityType::imei || identity->type == IdentityType::imeisv;
  const bool may_be_pei =
      pdu.name != "REGISTRATION REQUEST" || (pdu.byte("type") & 7) == nas::kEmergencyRegistration;
  return is_pei && may_be_pei ? "" : wrong;
}

}  // namespace fakeims::five_gc
