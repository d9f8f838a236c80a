#include "body/cpim.hpp"

#include <algorithm>

#include "sip/header_values.hpp"

namespace fakeims::body {

/// RFC 3862 2: blocks of headers, of which the last has the type of what follows.
std::string text_in_cpim(std::string_view content) {
  auto rest = content;
  std::string type;
  while (!rest.empty()) {
    const auto end = std::min(rest.find('\n'), rest.size() - 1);
    const auto line = trim(rest.substr(0, end + 1));
    rest.remove_prefix(end + 1);
    if (istarts_with(line, "Content-Type:"))
      type = sip::TokenValue::parse(line.substr(line.find(':') + 1)).token;
    if (!line.empty() || type.empty()) continue;
    if (type == "text/plain") return std::string(rest);
    if (type != kCpimType) break;
    type.clear();
  }
  return {};
}

}  // namespace fakeims::body
