#include "element_audit.hpp"

#include <fmt/core.h>

#include "nas/values.hpp"
#include "sighting.hpp"

namespace fakeims::epc {
namespace {

using packet_core::are_options;
using packet_core::identity_digits;

constexpr std::size_t kGutiSize = 11;
constexpr std::size_t kTmsiSize = 4;
constexpr std::size_t kAreaSize = 5;

/// TS 24.301 9.9.3.11 and 9.9.3.34; TS 33.401 5.1.3.2 and 5.1.4.2.
std::string attach_flaw(const nas::Pdu& pdu) {
  const unsigned type = pdu.byte("type") & 7;
  if (type != 1 && type != 2 && type != nas::kEmergencyAttach)
    return fmt::format("the attach type {} is not EPS, combined or emergency", type);
  if ((pdu.byte("capability") & 0xe0) != 0xe0 || (pdu.byte("capability", 1) & 0x60) != 0x60)
    return "it lacks one of EEA0, 128-EEA1, 128-EEA2, 128-EIA1 and 128-EIA2";
  return {};
}

/// TS 24.008 9.3.8, 10.5.1.6, 10.5.4.5 and 10.5.4.33.
std::string call_flaw(const nas::Pdu& pdu) {
  if (pdu.name == "CM SERVICE REQUEST" && pdu.get("classmark").size() != 3)
    return "its classmark 2 does not have three bytes";
  // The network begins no CS call here.
  if (nas::layer_of(pdu.name) == nas::Layer::cc && (pdu.identity & 8) != 0)
    return "its transaction flag says that the network began the call";
  if (pdu.name != "EMERGENCY SETUP") return {};
  if (pdu.has("bearer") && (pdu.get("bearer").empty() || (pdu.byte("bearer") & 0x1f) != 0))
    return "its bearer capability is not speech";
  if (pdu.has("category") && pdu.get("category").size() != 1)
    return "its category does not have one byte";
  return {};
}

}  // namespace

Strings ElementAudit::see(const nas::Pdu& pdu, Side sender) {
  if (sender == Side::network) {
    note_downlink(pdu);
    return {};
  }
  const auto session = nas::session_part(pdu, true);
  Strings flaws{identity_flaw(pdu), session_flaw(session), call_flaw(pdu)};
  if (pdu.name == "ATTACH REQUEST") flaws.push_back(attach_flaw(pdu));
  if (pdu.name == "TRACKING AREA UPDATE REQUEST" && flaws[0].empty())
    flaws.push_back(update_flaw(pdu));
  if (pdu.name == "ATTACH COMPLETE" && session.name != "ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT")
    flaws.emplace_back("it does not accept the default bearer");
  std::erase(flaws, "");
  return flaws;
}

void ElementAudit::note_downlink(const nas::Pdu& pdu) {
  if (const auto guti = pdu.get("guti"); guti.size() == kGutiSize)
    m_tmsi_ = guti.substr(kGutiSize - kTmsiSize);
  if (const auto areas = pdu.get("tai-list"); !areas.empty())
    area_ = areas.size() == 1 + kAreaSize ? areas.substr(1) : nas::Bytes{};
  const auto session = nas::session_part(pdu, false);
  if (session.name.ends_with("BEARER CONTEXT REQUEST")) bearers_.set(session.identity & 0x0f);
}

std::string ElementAudit::identity_flaw(const nas::Pdu& pdu) {
  if (!pdu.has("identity")) return {};
  const auto identity = pdu.get("identity");
  const unsigned type = pdu.byte("identity") & 7;
  const auto digits = identity_digits(identity);
  const bool is_service_request = pdu.name == "EXTENDED SERVICE REQUEST";
  const bool of_eps = nas::layer_of(pdu.name) == nas::Layer::emm && !is_service_request;
  if (pdu.name == "ATTACH REQUEST") imsi_ = type == 1 ? digits : "";
  if (type == 1 && !is_service_request && digits.size() >= 6 && digits.size() <= 15) {
    if (imsi_.empty() || digits == imsi_) return {};
    return fmt::format("it has the IMSI {}, and attached with {}", digits, imsi_);
  }
  if (type == 4 && !of_eps && identity.size() == 1 + kTmsiSize) {
    if (!is_service_request || m_tmsi_.empty() || identity.ends_with(m_tmsi_)) return {};
    return "its M-TMSI is not the one that it was given, " + to_hex(m_tmsi_);
  }
  const bool is_imei = type == (of_eps ? 3U : 2U) && digits.size() == 15 && !is_service_request;
  const bool is_guti = type == 6 && of_eps && identity.size() == kGutiSize;
  return is_imei || is_guti ? "" : to_hex(identity) + " is no identity that it can have";
}

/// TS 24.301 5.5.3.2.2 and 9.9.3.14.
std::string ElementAudit::update_flaw(const nas::Pdu& pdu) const {
  if (const unsigned type = pdu.byte("type") & 7; type > 3)
    return fmt::format("the update type {} is not normal, combined or periodic", type);
  if (!m_tmsi_.empty() && !pdu.get("identity").ends_with(m_tmsi_))
    return "its old GUTI lacks the M-TMSI that it was given, " + to_hex(m_tmsi_);
  if (pdu.has("tai") && !area_.empty() && pdu.get("tai") != area_)
    return "its last visited tracking area is not the one that it was given, " + to_hex(area_);
  return {};
}

/// TS 24.301 7.3.1, 7.3.2 and 9.9.4.14.
std::string ElementAudit::session_flaw(const nas::Pdu& session) const {
  if (nas::layer_of(session.name) != nas::Layer::esm) return {};
  if (session.has("pco") && !are_options(session.get("pco")))
    return "its protocol configuration options cannot be read";
  if (session.pti == 255) return "the procedure transaction 255 is reserved";
  if (session.name.ends_with("CONTEXT ACCEPT") && bearers_.any() &&
      !bearers_.test(session.identity & 0x0f))
    return fmt::format("the network has named no bearer {}", session.identity);
  if (!session.name.starts_with("PDN ")) return {};
  if (session.identity != 0) return "a request for a PDN has the bearer identity 0";
  if (session.pti == 0) return "a request for a PDN needs a procedure transaction";
  const unsigned type = session.byte("type") & 7;
  if (session.has("type") && (type == 0 || type == 5 || type == 7))
    return fmt::format("there is no request type {}", type);
  return {};
}

}  // namespace fakeims::epc
