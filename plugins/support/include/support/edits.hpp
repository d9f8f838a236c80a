#pragma once

// The keys with which a scenario shapes a SIP message: `headers`, `body`, `content-type` and `sdp`.

#include "fakeims/core/description.hpp"
#include "sip/message.hpp"

namespace fakeims::support {

Setting headers_setting(std::string description);
Setting one_line_setting(std::string id, std::string description);

/// For the `sends` rules of every SIP element.
std::vector<BehaviourSpec> editing_behaviours();
/// The action of a `send` step.
ActionSpec send_action();

bool edits_messages(const Node& rule);
/// The message as those of the keys that `rule` has would have it.
sip::Message edited(sip::Message message, const Node& rule);

}  // namespace fakeims::support
