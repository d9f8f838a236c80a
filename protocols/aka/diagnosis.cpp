#include "aka/diagnosis.hpp"

#include <fmt/core.h>

#include <functional>
#include <optional>
#include <vector>

#include "fakeims/base/utf8.hpp"

namespace fakeims::aka {
namespace {

/// What a UE may have computed its response from.
struct Attempt {
  Keys keys;
  /// Empty for MD5 digest, which has a password and no RES.
  std::string_view rand;
  std::function<Bytes(const Bytes& res)> password;
  Digest digest;

  bool fits() const {
    return digest.made_with(password(rand.empty() ? Bytes{} : compute(keys, rand).res));
  }
};

struct Mistake {
  /// What it changes. Two mistakes about one thing exclude each other.
  std::string_view subject;
  std::string text;
  std::function<void(Attempt&)> make;
};
using Mistakes = std::vector<Mistake>;

void add_password_mistakes(Mistakes& all, const Keys& keys) {
  const auto add = [&](const char* text, Bytes (*form)(const Bytes&)) {
    all.push_back({"password", text, [form](Attempt& attempt) { attempt.password = form; }});
  };
  constexpr const char* kAsHex = "RES was used as hex text; the password is its raw bytes";
  add("RES was cut at its first zero byte, as a C string; the password is all of RES",
      [](const Bytes& res) { return res.substr(0, res.find('\0')); });
  add(kAsHex, [](const Bytes& res) { return to_hex(res); });
  add(kAsHex, [](const Bytes& res) { return upper(to_hex(res)); });
  add("RES was used as base64; the password is raw bytes",
      [](const Bytes& res) { return to_base64(res); });
  add("the password was empty, which is right only beside auts",
      [](const Bytes&) { return Bytes{}; });
  for (const auto& k : {keys.k, to_hex(keys.k)}) {
    all.push_back({"password",
                   "K itself was the password, as in MD5 digest; with AKA the password is RES",
                   [k](Attempt& attempt) { attempt.password = [k](const Bytes&) { return k; }; }});
  }
}

void add_key_mistakes(Mistakes& all, const Keys& keys) {
  // It comes first, since OPc is derived with the K that the UE has.
  all.push_back({"k",
                 "the UE took the first 16 hex digits of K for its bytes; give both a K of 16 "
                 "printable characters",
                 [](Attempt& attempt) {
                   auto& own = attempt.keys;
                   own.k = to_hex(own.k).substr(0, 16);
                   if (!own.op.empty()) own.opc = derive_opc(own.k, own.op);
                 }});
  const auto add = [&](std::string text, const std::function<void(Keys&)>& change) {
    all.push_back(
        {"algorithm", std::move(text), [change](Attempt& attempt) { change(attempt.keys); }});
  };
  const bool milenage = keys.algorithm == Algorithm::milenage;
  if (milenage && !keys.op.empty()) {
    add("the UE used OP as OPc; derive OPc from it, or configure this value as 'opc'",
        [](Keys& own) { own.opc = own.op; });
  }
  if (milenage) {
    add("the UE used OPc as OP; use it as it is, or configure this value as 'op'",
        [](Keys& own) { own.opc = derive_opc(own.k, own.opc); });
    add("the UE's OP is all zeros, as if it had been given none",
        [](Keys& own) { own.opc = derive_opc(own.k, Bytes(16, '\0')); });
  }
  for (std::size_t length = 4; length <= 16; ++length) {
    add(milenage ? "the UE used the XOR algorithm, not Milenage"
                 : fmt::format("the UE's RES has {} bytes, not {}; set 'res-length'", length,
                               keys.res_length),
        [length](Keys& own) {
          own.algorithm = Algorithm::test_xor;
          own.res_length = length;
        });
  }
}

void add_input_mistakes(Mistakes& all, const Digest& digest, const Suspects& suspects) {
  const auto add = [&](const char* name, std::string Digest::*member, const Strings& values) {
    for (const auto& value : values) {
      if (value == digest.*member) continue;
      const auto used = value.empty() ? fmt::format("no {}", name)
                                      : fmt::format("the {} '{}'", name, readable(value, 120));
      all.push_back({name,
                     fmt::format("the digest was computed with {}, but the header says '{}'", used,
                                 readable(digest.*member, 120)),
                     [member, value](Attempt& attempt) { attempt.digest.*member = value; }});
    }
  };
  add("uri", &Digest::uri, suspects.uris);
  add("realm", &Digest::realm, suspects.realms);
  add("username", &Digest::username, suspects.usernames);
  add("qop", &Digest::qop, {"", "auth"});
}

/// The one mistake, or else the two, that turn the right computation into the UE's.
std::optional<std::string> find_mistakes(const Attempt& right, const Mistakes& all) {
  const auto with = [](Attempt attempt, const Mistake& mistake) {
    mistake.make(attempt);
    return attempt;
  };
  for (const auto& mistake : all) {
    if (with(right, mistake).fits()) return mistake.text;
  }
  for (auto first = all.begin(); first != all.end(); ++first) {
    const auto half = with(right, *first);
    for (auto second = first + 1; second != all.end(); ++second) {
      if (second->subject != first->subject && with(half, *second).fits())
        return fmt::format("two mistakes: (1) {}; (2) {}", first->text, second->text);
    }
  }
  return std::nullopt;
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

std::string diagnose_mac_failure(const Keys& keys) {
  const auto amf = to_hex(keys.amf);
  return fmt::format(
      "its K, algorithm or OP differs from the configured one (OP given as OPc is the usual "
      "cause), or it verifies AUTN with an AMF of its own in place of AUTN's {}: set the UE's AMF "
      "to {}, or the subscriber's 'amf' to the UE's{}",
      amf, amf, amf == "0000" ? "" : ", which is often 0000");
}

std::string diagnose_aka(const Keys& keys, std::string_view rand, const Digest& digest,
                         const Suspects& suspects) {
  if (digest.response.empty()) return "the UE reports a MAC failure: " + diagnose_mac_failure(keys);
  Mistakes all;
  add_key_mistakes(all, keys);
  add_password_mistakes(all, keys);
  add_input_mistakes(all, digest, suspects);
  auto cause = find_mistakes({keys, rand, [](const Bytes& res) { return res; }, digest}, all);
  if (!cause)
    return "no common mistake explains the response; compare K, OP or OPc, and the algorithm";
  // Some stacks go on with no RES where they find the MAC wrong.
  if (digest.made_with(""))
    *cause += "; if the UE found the MAC wrong, " + diagnose_mac_failure(keys);
  return *cause;
}

std::string diagnose_auts(const Keys& keys, std::string_view rand, std::string_view text) {
  if (const auto hex = from_hex(text); hex && open_auts(keys, rand, *hex))
    return "it is hex text, and has to be base64";
  const auto auts = from_base64(text).value_or("");
  if (auts.size() != 14) return "it is not 14 bytes in base64";
  const auto concealing = compute(keys, rand).resync_ak;
  std::uint64_t sqn = 0;
  for (std::size_t i = 0; i < 6; ++i)
    sqn = sqn << 8 | static_cast<unsigned char>(auts[i] ^ concealing[i]);
  for (const auto& amf : {keys.amf, Keys{}.amf, Bytes("\xff\xff")}) {
    if (compute_macs(keys, rand, sqn, amf).resync == auts.substr(6))
      return fmt::format("its MAC-S was computed with the AMF {}, and takes 0000", to_hex(amf));
  }
  return "its MAC-S is wrong";
}

std::string diagnose_digest(std::string_view password, const Digest& digest,
                            const Suspects& suspects) {
  Mistakes all;
  add_input_mistakes(all, digest, suspects);
  return find_mistakes({{}, {}, [password](const Bytes&) { return Bytes(password); }, digest}, all)
      .value_or("the password is probably wrong");
}

}  // namespace fakeims::aka
