// The input is a description and, after a zero byte, an earlier one.

#include <algorithm>

#include "fuzz.hpp"
#include "sdp/edits.hpp"

namespace fakeims::fuzz {
namespace {

std::size_t count_lines(std::string_view description, std::string_view glob) {
  return std::ranges::count_if(split(description, '\n'),
                               [&](const auto& line) { return glob_matches(glob, line); });
}

void edit_for_relay(std::string_view description, std::size_t sections) {
  Strings asked;
  const auto text = sdp::relayed(
      description, Address::loopback(false), [&](const std::string& type) -> std::uint16_t {
        require(!contains(asked, type), "a type of stream gets one port");
        asked.push_back(type);
        return 40000;
      });
  require(sdp::sections_of(text).size() == sections, "a relay keeps the streams");
  for (const char* glob : {"a=candidate:*", "a=rtcp:*", "a=curr:qos *"})
    require(count_lines(text, glob) == 0, "the other end's transport is not passed on");
  for (const auto& line : split(text, '\n')) {
    require(!line.starts_with("c=IN IP") || line == "c=IN IP4 127.0.0.1",
            "media goes to the relay");
  }
}

}  // namespace

void fuzz_sdp_edits(std::string_view input) {
  const auto description = input.substr(0, input.find('\0'));
  const auto earlier = input.substr(std::min(description.size() + 1, input.size()));
  const auto sections = sdp::sections_of(description);
  require(sdp::sections_of(sdp::text_of(sections)) == sections, "the lines stay as they were");

  const auto held = sdp::with_direction(description, "sendonly");
  require(sdp::sections_of(held).size() == sections.size(), "a hold keeps the streams");
  require(sdp::with_direction(held, "sendonly") == held, "a second hold changes nothing");
  for (const auto& section : sdp::sections_of(held)) {
    require(sdp::type_of(section).empty() || sdp::is_refused(section) ||
                contains(section, "a=sendonly"),
            "each stream is held");
  }

  const auto reserved = sdp::with_preconditions(description, "a=curr:qos local none\r\n");
  require(count_lines(reserved, "a=curr:qos *") <= 1, "one stream at most has preconditions");

  const auto next = sdp::following(earlier, description);
  require(sdp::sections_of(next).size() == sections.size(), "a new version keeps the streams");
  require(sdp::sections_of(sdp::following(next, description)) == sdp::sections_of(next),
          "the version stays if nothing else changes (RFC 3264 8)");

  edit_for_relay(description, sections.size());
}

}  // namespace fakeims::fuzz
