#pragma once

// What came on a UE's wire as messages of the trace, for the element and the decoder alike.

#include "sip/parser.hpp"
#include "support/sip_message.hpp"

namespace fakeims::pcscf {

/// `parsed` is what `bytes` gave.
support::SipMessagePtr wire_message(sip::Parsed parsed, std::string bytes, const Flow& flow,
                                    std::optional<std::uint32_t> spi);
/// An ESP packet that was not opened.
MessagePtr refused_packet(const Flow& path, std::string_view bytes, std::string reason);

}  // namespace fakeims::pcscf
