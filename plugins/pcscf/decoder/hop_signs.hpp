#pragma once

// What one SIP message says of the hop that it travels on. Every flow is seen from its receiver.

#include "sip/message.hpp"

namespace fakeims::pcscf {

std::size_t via_count(const sip::Message& message);
/// Whether a node of the network has made or forwarded it.
bool passed_a_node(const sip::Message& request);
/// TS 24.229 5.2.2: the P-CSCF removes sec-agree. A third-party REGISTER has another From.
bool surely_of_a_ue(const sip::Message& request);
bool likely_of_a_ue(const sip::Message& request);

/// It has no Route left, and its Request-URI is the address of its receiver.
bool is_at_its_target(const sip::Message& request, const Flow& flow);
/// It has what a P-CSCF would have removed, or names a number as on a trunk.
bool looks_internal(const sip::Message& request);
/// It tells the radio access or the IMS features of its very sender.
bool describes_a_phone(const sip::Message& response, const Flow& flow);
/// Whether the URI is that identity, or has it as its user.
bool names(const sip::Uri& uri, std::string_view identity);

}  // namespace fakeims::pcscf
