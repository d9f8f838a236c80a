#pragma once

#include <string>
#include <string_view>

#include "sip/message.hpp"

namespace fakeims::ims {

inline constexpr const char* kSosUrn = "urn:service:sos";
inline constexpr const char* kMmtelIcsi = "urn:urn-7:3gpp-service.ims.icsi.mmtel";

inline constexpr const char* kMmtelFeature =
    R"(+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mmtel")";

/// `urn:service:sos` or one of its sub-services, in any letter case (RFC 5031).
bool is_sos_urn(std::string_view uri);

/// The same, with a sub-service that IANA or TS 24.229 7.11 has, or none.
bool is_known_sos_urn(std::string_view uri);

/// It is no such URN, but was made from one: `sip:urn%3Aservice%3Asos@DOMAIN`,
/// `urn:service:sos@DOMAIN`.
bool is_mangled_sos_urn(std::string_view uri);

/// A Request-URI that leads to the PSAP: a service URN, the test eCall's, or one of `numbers`.
bool is_emergency_target(const sip::Uri& uri, const Strings& numbers);

/// A REGISTER with `sos` inside its Contact URI (TS 24.229 7.2A.13).
bool is_emergency_register(const sip::Message& request);

/// `<urn:gsma:imei:TTTTTTTT-SSSSSS-0>` (RFC 7254).
bool is_imei_instance(std::string_view instance);

}  // namespace fakeims::ims
