#include "wire_messages.hpp"

#include "fakeims/base/packet.hpp"

namespace fakeims::pcscf {
namespace {

class EspMessage final : public Message {
 public:
  std::string detail() const override { return "(" + malformed + ")"; }
};

}  // namespace

support::SipMessagePtr wire_message(sip::Parsed parsed, std::string bytes, const Flow& flow,
                                    std::optional<std::uint32_t> spi) {
  auto message = std::make_shared<support::SipMessage>(sip::share(std::move(parsed.message)));
  message->bytes = std::move(bytes);
  message->flow = flow;
  message->spi = spi;
  message->malformed = std::move(parsed.error);
  message->flawed_headers = std::move(parsed.flawed_headers);
  message->surplus = parsed.surplus;
  if (!message->malformed.empty()) message->name = "malformed";
  return message;
}

MessagePtr refused_packet(const Flow& path, std::string_view bytes, std::string reason) {
  auto message = std::make_shared<EspMessage>();
  message->protocol = "esp";
  message->name = "ESP";
  message->bytes = bytes;
  message->flow = path;
  message->malformed = std::move(reason);
  message->malformed_clause = "TS 33.203 7.1, annex I; RFC 4303";
  message->ip_protocol = packet::kEsp;
  return message;
}

}  // namespace fakeims::pcscf
