#pragma once

#include <string>

#include "fakeims/core/description.hpp"
#include "sip/transactions.hpp"

namespace fakeims::support {

/// The behaviours that every SIP element has: `respond`, and those that edit what it sends.
std::vector<BehaviourSpec> sip_behaviours();

/// The response that a rule's `respond` describes. `local` is the address that the UE sent to.
sip::Message scripted_response(const sip::ServerTransaction& transaction, const Node& respond,
                               const Address& local);

/// Whether a `respond` is a step of a call, which goes on from there, and no end of the request.
bool lets_call_go_on(const sip::Message& request, const Node& respond);
/// Gives a response the reason, headers and body of a `respond`.
void apply_script(sip::Message& response, const Node& respond);

/// Sets each header of a `headers` map, and removes those with no value.
void apply_headers(sip::Message& message, const Node& headers);

/// A response whose Warning header says why (RFC 3261 20.43).
sip::Message explained(sip::Message response, const std::string& reason);

/// The P-CSCF's entry in Path, by which a UE also recognises its 380 (TS 24.229 5.1.3.1).
std::string path_entry(const Address& local);

}  // namespace fakeims::support
