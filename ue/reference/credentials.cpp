#include "reference/credentials.hpp"

#include <fmt/core.h>

namespace fakeims::ue {

std::string Credentials::header() const {
  auto text = fmt::format(
      R"(Digest username="{}", realm="{}", uri="{}", nonce="{}", response="{}")", digest.username,
      digest.realm, digest.uri, digest.nonce, sign ? digest.compute(password) : digest.response);
  if (!algorithm.empty()) text += ", algorithm=" + algorithm;
  if (!opaque.empty()) text += ", opaque=" + sip::quoted(opaque);
  if (!digest.qop.empty()) text += ", qop=" + digest.qop;
  if (!digest.nc.empty()) text += ", nc=" + digest.nc;
  if (!digest.cnonce.empty()) text += ", cnonce=" + sip::quoted(digest.cnonce);
  if (!digest.auts.empty()) text += ", auts=" + sip::quoted(digest.auts);
  return text;
}

}  // namespace fakeims::ue
