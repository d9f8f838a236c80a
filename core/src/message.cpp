#include "fakeims/core/message.hpp"

namespace fakeims {

Strings Message::field(std::string_view id) const {
  constexpr std::string_view kOfRequest = "request.";
  if (id.starts_with(kOfRequest)) {
    return cause ? cause->field(id.substr(kOfRequest.size())) : Strings{};
  }
  for (const auto& known : facts) {
    if (auto values = known->field(*this, id)) return std::move(*values);
  }
  return own_field(id);
}

std::optional<Assessment> Message::check(std::string_view id) const {
  for (const auto& known : facts) {
    if (auto assessment = known->check(*this, id)) return assessment;
  }
  return std::nullopt;
}

}  // namespace fakeims
