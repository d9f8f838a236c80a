#include "observer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "aka/diagnosis.hpp"
#include "fakeims/base/packed.hpp"
#include "fakeims/base/recent.hpp"
#include "ims/directory.hpp"
#include "registration_observer.hpp"
#include "sms_observer.hpp"
#include "support/field_table.hpp"
#include "support/sip_message.hpp"

namespace fakeims::scscf {
namespace {

using namespace support;

constexpr std::size_t kMaxObservedChallenges = 1'000'000;

/// The last 401 of one registration, and the last count that answered it.
struct SeenChallenge {
  /// The value of each WWW-Authenticate, and which of them the UE has answered.
  Packed header;
  std::uint64_t count = 0;
  std::size_t answered = 0;

  std::string operator[](std::string_view name) const {
    return sip::credential_of(header[answered], name);
  }

  /// A network may offer several algorithms (RFC 8760 2.4).
  void follow(const sip::Params& answer) {
    const auto offers = header.texts(0);
    const auto found = std::ranges::find_if(offers, [&](const std::string& offer) {
      return sip::credential_of(offer, "nonce") == answer.get("nonce") &&
             iequals(sip::credential_of(offer, "algorithm"), answer.get("algorithm"));
    });
    if (found != offers.end()) answered = found - offers.begin();
  }
};

struct Input {
  const Message& message;
  const ims::Directory& directory;
  const SeenChallenge& challenge;
};
using In = const Input&;

Assessment response_is_right(In in) {
  const auto& request = sip_of(in.message);
  const auto subscriber = in.directory.by_name(in.message.subscriber);
  const auto digest = aka::Digest::of(request);
  if (!subscriber) return {Outcome::not_observed, "the subscriber is not configured"};
  if (!request.has("Authorization")) return {Outcome::fail, "there is no Authorization"};
  if (in.message.frame != 0 && subscriber->auth == ims::Auth::aka) {
    // Another network may know this IMSI under another key.
    const auto sent = aka::Challenge::from_nonce(in.challenge["nonce"]);
    if (!sent || !aka::open_challenge(subscriber->keys, *sent))
      return {Outcome::not_observed, "the challenge was not made with the configured key"};
  }
  if (const auto algorithm = in.challenge["algorithm"];
      in.message.frame != 0 && !icontains({"", "MD5", "AKAv1-MD5"}, algorithm))
    return {Outcome::not_observed, "the challenge's algorithm is " + algorithm};
  const auto suspects =
      aka::Suspects::of(request, in.directory.domain(), in.message.flow.value_or(Flow{}).local);
  const auto shown = fmt::format(R"(response="{}")", digest.response);
  if (subscriber->auth == ims::Auth::digest) {
    if (digest.made_with(subscriber->password)) return {Outcome::pass, shown};
    return {Outcome::fail,
            shown + ": " + aka::diagnose_digest(subscriber->password, digest, suspects)};
  }
  // By the UE's own nonce where it has one, so that a wrong nonce fails its own check alone.
  auto vector = aka::Challenge::from_nonce(digest.nonce);
  if (!vector) vector = aka::Challenge::from_nonce(in.challenge["nonce"]);
  if (!vector || subscriber->auth != ims::Auth::aka) {
    return {Outcome::not_observed, "there was no AKA challenge"};
  }
  if (digest.made_with(aka::compute(subscriber->keys, vector->rand).res))
    return {Outcome::pass, shown};
  return {Outcome::fail,
          shown + ": " + aka::diagnose_aka(subscriber->keys, vector->rand, digest, suspects)};
}

Assessment auts_is_right(In in) {
  const auto subscriber = in.directory.by_name(in.message.subscriber);
  const auto vector = aka::Challenge::from_nonce(in.challenge["nonce"]);
  if (!subscriber || subscriber->auth != ims::Auth::aka || !vector)
    return {Outcome::not_observed, "there was no AKA challenge of a configured subscriber"};
  const auto text = aka::Digest::of(sip_of(in.message)).auts;
  if (text.empty()) return {Outcome::fail, "there is no auts"};
  const auto auts = aka::from_base64(text);
  const auto shown = fmt::format(R"(auts="{}")", text);
  if (auts && aka::open_auts(subscriber->keys, vector->rand, *auts)) return {Outcome::pass, shown};
  return {Outcome::fail, shown + ": " + aka::diagnose_auts(subscriber->keys, vector->rand, text)};
}

Assessment count_is_right(In in) {
  const auto nc = aka::Digest::of(sip_of(in.message)).nc;
  const auto count = nc.size() == 8 ? parse_number<std::uint64_t>(nc, 16).value_or(0) : 0;
  const bool first = in.challenge.count == 0;
  return Assessment::of(first ? count == 1 : count >= in.challenge.count,
                        nc.empty() ? "there is no nc" : "nc=" + nc);
}

Assessment algorithm_is_right(In in) {
  const auto named = join(in.message.field("auth.algorithm"));
  // RFC 2617 3.2.1: a challenge that names none means MD5.
  const bool implied = in.challenge["algorithm"].empty() && iequals(named, "MD5");
  return Assessment::of(implied || iequals(named, in.challenge["algorithm"]),
                        named.empty() ? "there is no algorithm" : "algorithm=" + named);
}

const FieldTable<Input> kTable{
    {
        {{"challenge.realm", "The realm of the registration's last 401"},
         [](In in) { return text_value(in.challenge["realm"]); }},
        {{"challenge.nonce", "The nonce of the registration's last 401"},
         [](In in) { return text_value(in.challenge["nonce"]); }},
        {{"challenge.opaque", "The opaque of the registration's last 401"},
         [](In in) { return text_value(in.challenge["opaque"]); }},
        {{"challenge.next-nc", "The nc that follows the UE's last one for the challenge's nonce"},
         [](In in) { return Strings{fmt::format("{:08x}", in.challenge.count + 1)}; }},
        {{"challenge.qop", "The qop values that the registration's last 401 offers"},
         [](In in) { return split(in.challenge["qop"], ','); }},
    },
    {
        {{"register.auth-response",
          "The response is the digest of the header's values, with RES as the password",
          "RFC 3310 3.3", "", "header.Authorization"},
         response_is_right},
        {{"register.auts", "auts is 14 bytes in base64, with the MAC-S of the challenge's RAND",
          "RFC 3310 3.4, TS 33.102 6.3.3", "", "header.Authorization"},
         auts_is_right},
        {{"register.auth-nc", "nc is 00000001 for a new nonce, and never goes down",
          "RFC 2617 3.2.2", "", "header.Authorization"},
         count_is_right},
        {{"register.auth-algorithm", "algorithm is that of the challenge", "RFC 3310 3.1", "",
          "header.Authorization"},
         algorithm_is_right},
    }};

class ChallengeFacts final : public Facts {
 public:
  ChallengeFacts(const ims::Directory& directory, SeenChallenge challenge)
      : directory_(directory), challenge_(std::move(challenge)) {}

  std::optional<Strings> field(const Message& message, std::string_view id) const override {
    return kTable.field({message, directory_, challenge_}, id);
  }
  std::optional<Assessment> check(const Message& message, std::string_view id) const override {
    return kTable.check({message, directory_, challenge_}, id);
  }

 private:
  const ims::Directory& directory_;
  SeenChallenge challenge_;
};

class ChallengeObserver final : public Observer {
 public:
  explicit ChallengeObserver(const Config& config) : directory_(config.derived<ims::Directory>()) {}

  bool observe(const MessagePtr& message, Side sender, Time now) override {
    if (message->protocol != kSip) return false;
    if (message->name == "MESSAGE") sms_.observe(*message, sender, now);
    if (message->name == "SUBSCRIBE") sms_.note_call_id(*message, now);
    registrations_.observe(*message, sender, now);
    if (message->subscriber.empty()) return false;
    const auto& content = sip_of(*message);
    if (content.method() != "REGISTER") return false;
    const auto key =
        fingerprint(concat({message->subscriber, " ", join(message->field("emergency"))}));
    if (sender == Side::network && content.status() == 401) {
      challenges_.store(key, {Packed(content.lines("WWW-Authenticate"))}, now);
    } else if (auto* challenge = content.is_request() ? challenges_.find(key, now) : nullptr) {
      const auto& [scheme, params] = content.credentials();
      challenge->follow(params);
      message->facts.push_back(std::make_shared<ChallengeFacts>(directory_, *challenge));
      if (scheme == "digest" && params.get("nonce") == (*challenge)["nonce"]) {
        challenge->count = parse_number<std::uint64_t>(params.get("nc"), 16).value_or(1);
      }
    }
    return false;
  }

 private:
  const ims::Directory& directory_;
  Recent<SeenChallenge, Fingerprint> challenges_{kMaxObservedChallenges, Duration::max()};
  RegistrationObserver registrations_{directory_};
  SmsObserver sms_;
};

}  // namespace

std::unique_ptr<Observer> make_observer(const Config& config) {
  return std::make_unique<ChallengeObserver>(config);
}

void describe_observer(Description& description) {
  kTable.describe(description);
  RegistrationObserver::describe(description);
  SmsObserver::describe(description);
}

}  // namespace fakeims::scscf
