#include "aka/diagnosis.hpp"

#include <fmt/core.h>

#include <optional>

namespace fakeims::aka {
namespace {

using Cause = std::optional<std::string>;

Cause wrong_res_form(const Bytes& res, const Digest& digest) {
  const auto zero = res.find('\0');
  if (zero != Bytes::npos && digest.made_with(res.substr(0, zero))) {
    return "RES was cut at its first zero byte, as a C string; the password is all of RES";
  }
  if (digest.made_with(to_hex(res)) || digest.made_with(upper(to_hex(res)))) {
    return "RES was used as hex text; the password is its raw bytes";
  }
  if (digest.made_with(to_base64(res))) return "RES was used as base64; the password is raw bytes";
  if (digest.made_with("")) return "the password was empty, which is right only beside auts";
  return std::nullopt;
}

Cause wrong_keys(const Keys& keys, std::string_view rand, const Digest& digest) {
  const auto fits = [&](const Keys& other) { return digest.made_with(compute(other, rand).res); };
  if (keys.algorithm == Algorithm::milenage) {
    if (!keys.op.empty() && fits({.k = keys.k, .opc = keys.op})) {
      return "the UE used OP as OPc; derive OPc from it, or configure this value as 'opc'";
    }
    if (fits({.k = keys.k, .opc = derive_opc(keys.k, keys.opc)})) {
      return "the UE used OPc as OP; use it as it is, or configure this value as 'op'";
    }
  }
  for (std::size_t length = 4; length <= 16; ++length) {
    if (!fits({.algorithm = Algorithm::test_xor, .k = keys.k, .res_length = length})) continue;
    if (keys.algorithm == Algorithm::milenage) return "the UE used the XOR algorithm, not Milenage";
    return fmt::format("the UE's RES has {} bytes, not {}; set 'res-length'", length,
                       keys.res_length);
  }
  return std::nullopt;
}

Cause wrong_input(std::string_view password, const Digest& digest, const Suspects& suspects) {
  const auto substitute = [&](const char* name, std::string Digest::*member,
                              const Strings& values) -> Cause {
    for (const auto& value : values) {
      Digest changed = digest;
      changed.*member = value;
      if (changed.made_with(password)) {
        return fmt::format("the digest was computed with the {} '{}', but the header says '{}'",
                           name, printable(value, 120), printable(digest.*member, 120));
      }
    }
    return std::nullopt;
  };
  if (auto cause = substitute("uri", &Digest::uri, suspects.uris)) return cause;
  if (auto cause = substitute("realm", &Digest::realm, suspects.realms)) return cause;
  if (auto cause = substitute("username", &Digest::username, suspects.usernames)) return cause;
  return substitute("qop", &Digest::qop, {"", "auth"});
}

}  // namespace

Suspects Suspects::of(const sip::Message& request, const std::string& domain,
                      const Endpoint& destination) {
  const auto& to = request.to().uri;
  const auto address = destination.address.host();
  return {.uris = {request.uri().text, "sip:" + domain, domain, to.text, "sip:" + address,
                   "sip:" + destination.text(), ""},
          .realms = {domain, "sip:" + domain, '"' + domain + '"', to.host, address, ""},
          .usernames = {to.user, to.user + "@" + domain, to.text}};
}

std::string diagnose_aka(const Keys& keys, std::string_view rand, const Digest& digest,
                         const Suspects& suspects) {
  if (digest.response.empty()) {
    return "the UE reports a MAC failure: its K, algorithm or OP differs from the configured one "
           "(OP given as OPc is the usual cause)";
  }
  const auto res = compute(keys, rand).res;
  if (auto cause = wrong_res_form(res, digest)) return *cause;
  if (auto cause = wrong_keys(keys, rand, digest)) return *cause;
  return wrong_input(res, digest, suspects)
      .value_or("no common mistake explains the response; compare K, OP or OPc, and the algorithm");
}

std::string diagnose_digest(std::string_view password, const Digest& digest,
                            const Suspects& suspects) {
  return wrong_input(password, digest, suspects).value_or("the password is probably wrong");
}

}  // namespace fakeims::aka
