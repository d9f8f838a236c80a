#pragma once

// The Contact values of a REGISTER and of its answer (RFC 3261 10.2.1, 10.3).

#include <cstdint>
#include <string_view>

#include "sip/message.hpp"

namespace fakeims::support {

/// In seconds: the value's own `expires`, or else the Expires header's, or else an hour.
std::uint32_t contact_expiry(const sip::Message& message, std::string_view contact);
/// The longest of them; 0 if it has no Contact.
std::uint32_t longest_expiry(const sip::Message& message);

/// As `Message::shared_contact` and `expires`. A REGISTER may remove an old contact ahead of the
/// one that it registers, and then these are of the second.
std::shared_ptr<const sip::NameAddr> live_contact(const sip::Message& message);
std::optional<std::uint32_t> live_expiry(const sip::Message& message);

/// RFC 3261 19.1.4.
bool equivalent(const sip::Uri& one, const sip::Uri& other);

}  // namespace fakeims::support
