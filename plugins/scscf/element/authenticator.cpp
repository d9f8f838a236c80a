#include "authenticator.hpp"

#include <fmt/core.h>

#include "aka/diagnosis.hpp"
#include "fakeims/base/utf8.hpp"
#include "ims/card_refresh.hpp"
#include "support/contacts.hpp"

namespace fakeims::scscf {
namespace {

using support::Incoming;
using Protection = support::Access::Protection;

constexpr std::size_t kMaxChallenges = 1'000'000;
/// reg-await-auth (TS 24.229 7.8).
constexpr Duration kChallengeLife = std::chrono::minutes(4);
/// Most cards keep a 5-bit index in the low bits of SQN (TS 33.102 C.3).
constexpr std::uint64_t kSqnStep = 32;
constexpr std::uint64_t kSqnMask = (1ULL << 48) - 1;

bool is_own_name(const ims::Subscriber& subscriber, const std::string& username) {
  return username == subscriber.private_identity ||
         (subscriber.auth == ims::Auth::digest &&
          (username == subscriber.id || username == subscriber.user));
}

}  // namespace

Authenticator::Authenticator(Host& host, support::SipEndpoint& endpoint)
    : host_(host),
      endpoint_(endpoint),
      domain_(host.config().derived<ims::Directory>().domain()),
      zero_in_res_(lower(host.config()[host.name()]["zero-in-res"].text_or("avoid"))),
      qop_(host.config()[host.name()]["qop"].flag_or(true)),
      challenges_(kMaxChallenges, kChallengeLife) {}

bool Authenticator::authenticate(const Incoming& incoming, const ims::Subscriber& subscriber,
                                 bool registered, const Node& rule) {
  const auto style = lower(rule["challenge"].text_or(""));
  if (subscriber.auth == ims::Auth::giba || style == "none") return by_giba(incoming);
  const auto& host = incoming.request().to().uri.host;
  Attempt attempt{incoming,
                  subscriber,
                  style,
                  aka::Digest::of(incoming.request()),
                  host != domain_ && host == ims::refreshed_domain(domain_) ? host : domain_,
                  rule["rechallenge"].flag_or(false)};
  const auto* known = challenges_.find(fingerprint(attempt.digest.nonce), host_.clock().now());
  if (known != nullptr && known->subscriber() == subscriber.id) attempt.answered = *known;
  if (attempt.answered && !is_own_name(subscriber, attempt.digest.username)) {
    return refuse(incoming, fmt::format("the username is not the private identity {}",
                                        subscriber.private_identity));
  }
  if (attempt.answered && attempt.digest.realm != attempt.realm) {
    return refuse(incoming, fmt::format("the realm is '{}', but the challenge's was '{}'",
                                        readable(attempt.digest.realm, 120), attempt.realm));
  }
  return subscriber.auth == ims::Auth::digest ? by_digest(attempt) : by_aka(attempt, registered);
}

/// TS 33.203 T.4.
bool Authenticator::by_giba(const Incoming& incoming) {
  const auto& request = incoming.request();
  if (request.lists("Proxy-Require", "sec-agree") || request.lists("Require", "sec-agree")) {
    endpoint_.refuse(incoming, incoming.transaction->response(420).add("Unsupported", "sec-agree"),
                     "only GIBA is offered to this subscriber");
    return false;
  }
  const auto source = incoming.message->access_flow().remote.address;
  if (request.via().host == source.host()) return true;
  return refuse(incoming, "GIBA: the address in Via is not the packet's source, " + source.text());
}

bool Authenticator::by_digest(const Attempt& attempt) {
  const auto& digest = attempt.digest;
  if (!attempt.answered) return challenge(attempt);
  if (!digest.made_with(attempt.subscriber.password)) {
    const auto suspects = aka::Suspects::of(attempt.incoming.request(), attempt.realm,
                                            attempt.incoming.message->access_flow().local);
    return refuse(attempt.incoming,
                  "wrong digest response: " +
                      aka::diagnose_digest(attempt.subscriber.password, digest, suspects));
  }
  // RFC 2617 3.2.2: a nonce serves again only with a higher count.
  const auto count = parse_number<std::uint64_t>(digest.nc, 16).value_or(1);
  const bool used = attempt.answered->count > 0;
  if (used && (count <= attempt.answered->count || !attempt.style.empty()))
    return challenge(attempt);
  challenges_.find(fingerprint(digest.nonce), host_.clock().now())->count =
      std::max<std::uint64_t>(count, 1);
  return accept(attempt, *attempt.answered);
}

bool Authenticator::by_aka(const Attempt& attempt, bool registered) {
  if (attempt.answered) {
    challenges_.erase(fingerprint(attempt.digest.nonce));
    if (!attempt.digest.auts.empty()) return resynchronise(attempt, *attempt.answered);
    if (attempt.rechallenges && attempt.digest.response.empty()) return challenge(attempt);
    return verify_aka(attempt, *attempt.answered);
  }
  const auto protection = attempt.incoming.message->access.protection;
  if (protection == Protection::temporary) {
    return refuse(attempt.incoming, "the nonce is not that of the last challenge");
  }
  // TS 24.229 5.4.1.2.2: the SAs vouch for a refresh, and a de-registration is never challenged.
  const bool leaving = attempt.incoming.request().has("Contact") &&
                       support::longest_expiry(attempt.incoming.request()) == 0;
  if (protection == Protection::established && (leaving || (registered && attempt.style.empty()))) {
    return true;
  }
  return challenge(attempt);
}

bool Authenticator::verify_aka(const Attempt& attempt, const Challenge& answered) {
  const auto& message = *attempt.incoming.message;
  const auto& keys = attempt.subscriber.keys;
  if (!attempt.digest.made_with(aka::compute(keys, answered.rand()).res)) {
    const auto suspects =
        aka::Suspects::of(*message.sip, attempt.realm, message.access_flow().local);
    return refuse(attempt.incoming, "AKA failed: " + aka::diagnose_aka(keys, answered.rand(),
                                                                       attempt.digest, suspects));
  }
  if (answered.sec_agree && message.access.protection != Protection::temporary) {
    host_.explain(
        "challenges again: the response is right, but did not come over the temporary SAs");
    return challenge(attempt);
  }
  return accept(attempt, answered);
}

/// RFC 3310 3.4, TS 33.102 6.3.5.
bool Authenticator::resynchronise(const Attempt& attempt, const Challenge& answered) {
  const auto auts = aka::from_base64(attempt.digest.auts);
  const auto sqn =
      auts ? aka::open_auts(attempt.subscriber.keys, answered.rand(), *auts) : std::nullopt;
  if (!sqn && attempt.rechallenges) return challenge(attempt);
  if (!sqn) {
    return refuse(attempt.incoming, "AKA failed: auts cannot be used: " +
                                        aka::diagnose_auts(attempt.subscriber.keys, answered.rand(),
                                                           attempt.digest.auts));
  }
  host_.note("resynchronises SQN");
  sqns_[attempt.subscriber.id] = *sqn;
  return challenge(attempt);
}

bool Authenticator::accept(const Attempt& attempt, const Challenge& answered) {
  const auto& uri = attempt.incoming.request().uri().text;
  if (!iequals(attempt.digest.uri, uri)) {
    host_.note(fmt::format("the digest's uri '{}' should be the Request-URI '{}'",
                           attempt.digest.uri, uri));
  }
  attempt.incoming.transaction->set_to_tag(answered.to_tag());
  return true;
}

bool Authenticator::refuse(const Incoming& incoming, const std::string& reason) {
  endpoint_.refuse(incoming, 403, reason);
  return false;
}

bool Authenticator::challenge(const Attempt& attempt) {
  auto& transaction = *attempt.incoming.transaction;
  const bool uses_aka = attempt.subscriber.auth == ims::Auth::aka;
  const auto vector =
      uses_aka ? aka_challenge(attempt.subscriber, attempt.style) : aka::Challenge{};
  const auto nonce = uses_aka ? vector.nonce() : host_.random().token(32);
  challenges_.store(fingerprint(nonce),
                    {{attempt.subscriber.id, vector.rand, transaction.to_tag()},
                     attempt.incoming.message->access.sec_agree},
                    host_.clock().now());
  const bool stale = !uses_aka && !attempt.digest.nonce.empty() &&
                     attempt.digest.made_with(attempt.subscriber.password);
  auto response = transaction.response(401);
  response.add(
      "WWW-Authenticate",
      concat({R"(Digest realm=")", attempt.realm, R"(", nonce=")", nonce, R"(", algorithm=)",
              uses_aka ? "AKAv1-MD5" : "MD5", qop_ ? R"(, qop="auth")" : "", R"(, opaque=")",
              host_.random().token(), "\"", stale ? ", stale=true" : ""}));
  transaction.respond(std::move(response));
  return false;
}

aka::Challenge Authenticator::aka_challenge(const ims::Subscriber& subscriber,
                                            const std::string& style) {
  const bool force = style == "zero-in-res" || zero_in_res_ == "force";
  aka::Bytes rand;
  for (bool fits = false; !fits;) {
    rand = host_.random().bytes(16);
    const auto zero = aka::compute(subscriber.keys, rand).res.find('\0');
    fits = force ? zero != aka::Bytes::npos : zero == aka::Bytes::npos || zero_in_res_ == "allow";
  }
  auto& sqn = sqns_.try_emplace(subscriber.id, subscriber.first_sqn).first->second;
  if (style != "old-sqn") sqn = (sqn + kSqnStep) & kSqnMask;
  auto keys = subscriber.keys;
  // A test USIM takes any SQN, and asks for resynchronisation on this AMF (TS 34.108 8.1.2).
  if (style == "old-sqn" && keys.algorithm == aka::Algorithm::test_xor) keys.amf = "\xff\xff";
  auto made = aka::make_challenge(keys, std::move(rand), style == "old-sqn" ? 0 : sqn);
  if (style == "bad-mac") made.autn.back() = static_cast<char>(~made.autn.back());
  return made;
}

}  // namespace fakeims::scscf
