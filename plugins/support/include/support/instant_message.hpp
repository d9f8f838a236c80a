#pragma once

// What a MESSAGE carries: a short message, or text that is plain or in CPIM.

#include <optional>
#include <string>

#include "fakeims/base/node.hpp"
#include "sip/message.hpp"
#include "sms/rpdu.hpp"

namespace fakeims::support {

/// The RP message's bytes, also from a multipart body; nullopt if it is no SMS.
std::optional<sms::Bytes> sms_body(const sip::Message& request);

/// The text, as UTF-8 and as the UE wrote it; empty if it has none. Of a concatenated SMS it is
/// that of this part.
std::string message_text(const sip::Message& request);

/// For a line of the trace. It starts with a blank, and is empty if there is nothing to say.
std::string message_detail(const sip::Message& request);
/// Adds `sms` or `message` to the decoded parts of a MESSAGE.
void add_message_record(const sip::Message& request, Node& parts);

/// Of RP-DATA the name of its TPDU, and else that of the RP message.
const char* sms_type(const sms::Rpdu& rpdu);

}  // namespace fakeims::support
