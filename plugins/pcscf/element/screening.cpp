#include "screening.hpp"

#include "sip/option_tags.hpp"

namespace fakeims::pcscf {
namespace {

using namespace support;
using Protection = Access::Protection;

/// RFC 3261 16.3 steps 2 and 5; where the P-CSCF answers by itself, also 8.2.2.
std::optional<Refusal> screen_extensions(const sip::Message& request, bool answers) {
  if (!contains({"sip", "sips", "tel", "urn"}, request.uri().scheme))
    return Refusal{416, "the Request-URI's scheme is not sip, sips, tel or urn"};
  auto tags = sip::unsupported_tags(request, "Proxy-Require");
  // RFC 3323 4.2: the network is the privacy service.
  std::erase_if(tags, [](const std::string& tag) { return iequals(tag, "privacy"); });
  if (!tags.empty()) return Refusal{420, "Proxy-Require has an unknown extension", tags};
  if (answers) tags = sip::unsupported_tags(request, "Require");
  if (!tags.empty()) return Refusal{420, "it requires an unknown extension", tags};
  return std::nullopt;
}

}  // namespace

SaSetPtr set_of(const SipMessage& request) {
  return std::static_pointer_cast<SaSet>(request.access.token);
}

RegistrationId registration_of(const SipMessage& request) {
  return {request.access.subscriber, request.access.emergency};
}

Screening::Screening(const Host& host, Security& security)
    : demands_sec_agree_(host.config()[host.name()]["require-sec-agree"].flag_or(false)),
      security_(security) {}

std::optional<Refusal> Screening::screen_register(const SipMessage& message) const {
  const auto& request = *message.sip;
  if (message.access.protection == Protection::temporary) {
    const auto claimed = Address::parse(request.via().host);
    if (claimed && *claimed != message.access_flow().remote.address) {
      return Refusal{403, "the address in Via is not the packet's source (TS 33.203 7.1)"};
    }
    // RFC 3329 2.3.1: a difference shows that someone changed the unprotected messages.
    const auto set = set_of(message);
    if (fingerprint(sip::canonical_mechanisms(request, "Security-Verify")) !=
        set->expected_verify) {
      return Refusal{494, "Security-Verify differs from the Security-Server of the 401"};
    }
    if (fingerprint(sip::canonical_mechanisms(request, "Security-Client")) !=
        set->expected_client) {
      return Refusal{494, "Security-Client differs from that of the challenged REGISTER"};
    }
    return std::nullopt;
  }
  if (demands_sec_agree_ && !request.lists("Require", "sec-agree") &&
      !request.lists("Proxy-Require", "sec-agree")) {
    return Refusal{request.lists("Supported", "sec-agree") ? 494 : 421, "sec-agree is required"};
  }
  if (!message.access.sec_agree) return std::nullopt;
  auto objection =
      security_.objection(registration_of(message), message.access_flow().remote.address, request);
  return objection.empty() ? std::nullopt : std::optional{Refusal{403, std::move(objection)}};
}

std::optional<Refusal> Screening::screen(const SipMessage& message, const char* hop,
                                         bool is_protected) const {
  const auto& request = *message.sip;
  if (request.method() == "ACK" || request.method() == "CANCEL") return std::nullopt;
  if (hop == nullptr) {
    if (request.method() == "OPTIONS") return screen_extensions(request, true);
    return Refusal{481, "no dialog has this To tag"};
  }
  if (parse_number<int>(request.header("Max-Forwards")) == 0) {
    return Refusal{483, "Max-Forwards is 0"};
  }
  // Emergency traffic is served whoever sends it (TS 24.229 5.2.10.2), and whatever it requires.
  if (hop == std::string_view(kPsap)) return std::nullopt;
  if (request.method() == "REGISTER" && message.access.emergency) return screen_register(message);
  if (auto refusal = screen_extensions(request, false)) return refusal;
  if (request.method() == "REGISTER") return screen_register(message);
  const bool secured = message.access.protection == Protection::established;
  if (is_protected ? !secured : message.access.subscriber.empty()) {
    return Refusal{403, "the sender is not registered, or registered with protected ports"};
  }
  if (message.access.emergency && request.to().tag().empty()) {
    return Refusal{403, "an emergency registration serves only emergency calls"};
  }
  return std::nullopt;
}

}  // namespace fakeims::pcscf
