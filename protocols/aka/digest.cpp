#include "aka/digest.hpp"

#include "aka/crypto.hpp"

namespace fakeims::aka {
namespace {

bool covers_body(std::string_view qop) { return iequals(qop, "auth-int"); }

}  // namespace

Digest Digest::of(const sip::Message& request) {
  const auto& [scheme, params] = request.credentials();
  if (scheme != "digest") return {};
  return {request.method(),
          params.get("username"),
          params.get("realm"),
          params.get("uri"),
          params.get("nonce"),
          params.get("qop"),
          params.get("nc"),
          params.get("cnonce"),
          params.get("response"),
          params.get("auts"),
          covers_body(params.get("qop")) ? request.body() : ""};
}

std::string Digest::compute(std::string_view password) const {
  const auto ha1 = md5_hex(concat({username, ":", realm, ":", password}));
  const auto ha2 = md5_hex(concat({method, ":", uri, covers_body(qop) ? ":" + md5_hex(body) : ""}));
  if (qop.empty()) return md5_hex(concat({ha1, ":", nonce, ":", ha2}));
  return md5_hex(concat({ha1, ":", nonce, ":", nc, ":", cnonce, ":", qop, ":", ha2}));
}

}  // namespace fakeims::aka
