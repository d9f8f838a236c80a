#pragma once

#include <string>

#include "aka/aka.hpp"
#include "aka/digest.hpp"

namespace fakeims::aka {

/// Values that a UE may have hashed in place of those in its header.
struct Suspects {
  Strings uris;
  Strings realms;
  Strings usernames;

  /// Those of a REGISTER for `domain` that was sent to `destination`.
  static Suspects of(const sip::Message& request, const std::string& domain,
                     const Endpoint& destination);
};

/// The likely cause of a wrong AKA response, found by redoing the digest with each common mistake,
/// and then with each pair. The text holds no key material.
std::string diagnose_aka(const Keys& keys, std::string_view rand, const Digest& digest,
                         const Suspects& suspects);

/// Why a UE may find the MAC of a sound challenge wrong, and what to configure.
std::string diagnose_mac_failure(const Keys& keys);
/// What is wrong with the text of an `auts` that cannot be opened.
std::string diagnose_auts(const Keys& keys, std::string_view rand, std::string_view text);

/// The likely cause of a wrong MD5 digest response.
std::string diagnose_digest(std::string_view password, const Digest& digest,
                            const Suspects& suspects);

}  // namespace fakeims::aka
