#include "sip/session_timer.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fakeims::sip {
namespace {

using std::chrono::seconds;

seconds seconds_in(const Message& message, std::string_view header) {
  return seconds(
      parse_number<std::uint32_t>(TokenValue::parse(message.header(header)).token).value_or(0));
}

std::string refresher_in(const Message& message) {
  return lower(TokenValue::parse(message.header("Session-Expires")).params.get("refresher"));
}

}  // namespace

seconds SessionInterval::asked_in(const Message& message) {
  return seconds_in(message, "Session-Expires");
}

SessionInterval SessionInterval::of(const Message& response, End responder) {
  // An end that cannot refuse a shorter one still does not end the call by it.
  const auto asked = asked_in(response);
  return {asked == seconds{} ? asked : std::max(asked, kLeast),
          refresher_in(response) == "uas" ? responder : other(responder)};
}

void SessionInterval::grant(const Message& request, Message& response, seconds wish) {
  const auto asked = asked_in(request);
  if (asked == seconds{} && wish == seconds{}) return;
  // It may be lowered, but not below Min-SE, and never raised.
  const auto own = std::max(wish, seconds_in(request, "Min-SE"));
  const auto length = asked == seconds{} ? own : wish == seconds{} ? asked : std::min(asked, own);
  const bool supported = request.lists("Supported", "timer") || request.lists("Require", "timer");
  const bool uac = supported && refresher_in(request) != "uas";
  response.add("Session-Expires",
               fmt::format("{};refresher={}", length.count(), uac ? "uac" : "uas"));
  if (supported) response.add("Require", "timer");
}

void SessionInterval::ask_in(Message& request) const {
  if (length == seconds{}) return;
  request.set("Session-Expires", fmt::format("{};refresher={}", length.count(),
                                             refresher == End::local ? "uac" : "uas"));
  if (!request.lists("Supported", "timer")) request.add("Supported", "timer");
}

Duration SessionInterval::next_action() const {
  const Duration whole = length;
  return refresher == End::local ? whole / 2 : whole - std::min<Duration>(seconds(32), whole / 3);
}

}  // namespace fakeims::sip
