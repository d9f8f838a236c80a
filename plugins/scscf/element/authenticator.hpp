#pragma once

#include <element_only.hpp>

#include <optional>
#include <string>
#include <unordered_map>

#include "aka/digest.hpp"
#include "fakeims/base/packed.hpp"
#include "fakeims/base/recent.hpp"
#include "ims/directory.hpp"
#include "support/sip_endpoint.hpp"

namespace fakeims::scscf {

/// Decides whether a REGISTER is its subscriber's: IMS AKA, MD5 digest or GIBA.
class Authenticator {
 public:
  Authenticator(Host& host, support::SipEndpoint& endpoint);

  /// True if the request may go on. Otherwise it has been challenged or refused. `rule` is the
  /// one that applies to it.
  bool authenticate(const support::Incoming& incoming, const ims::Subscriber& subscriber,
                    bool registered, const Node& rule);

 private:
  struct Challenge {
    std::string_view subscriber() const { return texts[0]; }
    aka::Bytes rand() const { return aka::Bytes(texts[1]); }
    /// The 200 repeats the tag of the 401 (TS 34.229-1 A.1.3).
    std::string to_tag() const { return std::string(texts[2]); }

    Packed texts;
    /// The answer counts only over the SAs that this challenge set up.
    bool sec_agree = false;
    std::uint64_t count = 0;
  };

  struct Attempt {
    const support::Incoming& incoming;
    const ims::Subscriber& subscriber;
    const std::string& style;
    aka::Digest digest;
    std::string realm;
    /// A report of a bad challenge gets a new one, whatever it says.
    bool rechallenges = false;
    std::optional<Challenge> answered;
  };

  bool by_giba(const support::Incoming& incoming);
  bool by_digest(const Attempt& attempt);
  bool by_aka(const Attempt& attempt, bool registered);
  bool verify_aka(const Attempt& attempt, const Challenge& challenge);
  bool resynchronise(const Attempt& attempt, const Challenge& challenge);
  bool accept(const Attempt& attempt, const Challenge& challenge);
  bool refuse(const support::Incoming& incoming, const std::string& reason);
  bool challenge(const Attempt& attempt);
  aka::Challenge aka_challenge(const ims::Subscriber& subscriber, const std::string& style);

  Host& host_;
  support::SipEndpoint& endpoint_;
  std::string domain_;
  std::string zero_in_res_;
  bool qop_;
  /// By nonce.
  Recent<Challenge, Fingerprint> challenges_;
  /// The last SQN of each subscriber that has been challenged.
  std::unordered_map<std::string, std::uint64_t> sqns_;
};

}  // namespace fakeims::scscf
