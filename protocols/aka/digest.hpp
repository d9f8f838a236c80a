#pragma once

#include <string>
#include <string_view>

#include "sip/message.hpp"

namespace fakeims::aka {

/// The values of an Authorization header (RFC 2617 3.2.2, RFC 3310 3.4).
struct Digest {
  std::string method;
  std::string username;
  std::string realm;
  std::string uri;
  std::string nonce;
  std::string qop;
  std::string nc;
  std::string cnonce;
  std::string response;
  std::string auts;
  /// The request's body, where qop is auth-int.
  std::string body{};

  /// All empty where the request has no Digest credentials.
  static Digest of(const sip::Message& request);

  /// The response that these values and this password give. For AKA the password is RES, raw.
  std::string compute(std::string_view password) const;
  bool made_with(std::string_view password) const { return iequals(response, compute(password)); }
};

}  // namespace fakeims::aka
