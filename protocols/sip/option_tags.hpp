#pragma once

#include "sip/message.hpp"

namespace fakeims::sip {

/// The option tags of Require or Proxy-Require that fakeims does not know (RFC 3261 8.2.2.3).
inline Strings unsupported_tags(const Message& request, std::string_view header) {
  auto tags = request.list(header);
  std::erase_if(tags, [](const std::string& tag) {
    return icontains({"sec-agree", "100rel", "precondition", "path", "gruu", "timer"}, tag);
  });
  return tags;
}

}  // namespace fakeims::sip
