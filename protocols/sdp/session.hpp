#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "fakeims/base/result.hpp"
#include "fakeims/base/text.hpp"

namespace fakeims::sdp {

inline constexpr const char* kType = "application/sdp";

struct Codec {
  unsigned payload_type = 0;
  /// As it was written.
  std::string name;
  unsigned long rate = 0;
  /// Empty if it was left out.
  std::string channels;
  std::string fmtp;

  /// `AMR-WB/16000`, with the channels if there are several.
  std::string id() const;
};

struct Media {
  std::string type;
  std::uint16_t port = 0;
  std::string protocol;
  std::string first_format;
  /// The connection address, from either level.
  std::string address;
  /// In the order of the m= line.
  std::vector<Codec> codecs;
  /// The values of its b= lines, such as `AS:37`.
  Strings bandwidths;
  /// The values of its a= lines.
  Strings attributes;
  std::string direction = "sendrecv";

  /// The value of `b=MODIFIER:`, or empty.
  std::string bandwidth(std::string_view modifier) const;
  /// Whether it has an attribute that matches the glob.
  bool has(std::string_view attribute) const;
  /// By its id, in any letter case; null if it has none.
  const Codec* codec(std::string_view id) const;
  /// Whether its author takes media (RFC 3264 5.1, 8.4).
  bool receives() const {
    return direction.find("recv") != std::string::npos && address != "0.0.0.0";
  }
  bool sends() const { return direction.starts_with("send"); }
  /// RFC 3312.
  bool has_preconditions() const { return has("des:qos *"); }
};

struct Session {
  std::vector<Media> media;

  static Result<Session> parse(std::string_view text);
  /// The first audio stream that is not disabled, or null.
  const Media* audio() const;
  /// The same for any type.
  const Media* stream(std::string_view type) const;
};

}  // namespace fakeims::sdp
