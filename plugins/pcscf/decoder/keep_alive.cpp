#include "keep_alive.hpp"

#include "fakeims/core/scenario.hpp"

namespace fakeims::pcscf {
namespace {

constexpr std::size_t kLongestKeepAlive = 64;

class KeepAliveFacts final : public Facts {
 public:
  std::optional<Strings> field(const Message& /*message*/, std::string_view /*id*/) const override {
    return std::nullopt;
  }
  std::optional<Assessment> check(const Message& message, std::string_view id) const override {
    if (id != kMalformedCheck) return std::nullopt;
    return Assessment{Outcome::warn, "a keep-alive that is neither CR LF nor STUN: " +
                                         printable(trim(message.bytes))};
  }
};

}  // namespace

bool is_keep_alive(std::string_view datagram) {
  if (datagram.size() > kLongestKeepAlive) return false;
  const auto text = lower(datagram);
  return text.find("sip/") == std::string::npos && text.find("sip:") == std::string::npos;
}

void mark_keep_alive(Message& message) {
  message.facts.push_back(std::make_shared<KeepAliveFacts>());
}

}  // namespace fakeims::pcscf
