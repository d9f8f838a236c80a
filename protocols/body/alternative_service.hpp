#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sip/message.hpp"

namespace fakeims::body {

inline constexpr const char* kIms3gppType = "application/3gpp-ims+xml";

/// The ims-3gpp body that points a UE to the emergency service (TS 24.229 7.6).
std::string emergency_alternative(const std::string& action);

/// The one that asks for a new initial registration (TS 24.229 5.1.2A.1.6).
std::string restoration_alternative();
bool asks_for_restoration(const sip::Message& response);

/// The action of a response's body of type `emergency`, empty if it names none. Nullopt where the
/// response has no such body.
std::optional<std::string> emergency_action(const sip::Message& response);

}  // namespace fakeims::body
