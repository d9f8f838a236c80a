#include "judge/blame.hpp"

#include <algorithm>

namespace fakeims {

void Blame::turn_to(const Message& message, bool in_preamble) {
  message_ = &message;
  in_preamble_ = in_preamble;
  ++serial_;
}

Fingerprint Blame::key(std::string_view call, std::string_view check, Outcome outcome) const {
  return fingerprint(concat({message_->ue, " ", call, " ", check}),
                     2 * static_cast<unsigned>(outcome) + (in_preamble_ ? 1 : 0));
}

bool Blame::is_consequence(const Check& check, Outcome outcome) {
  if (outcome == Outcome::pass || outcome == Outcome::not_observed) return false;
  const auto& call = message_->call;
  const auto has_failed = [&](const std::string& cause) {
    return findings_.find(key(call, cause, Outcome::fail), {}) != nullptr ||
           findings_.find(key({}, cause, Outcome::fail), {}) != nullptr;
  };
  const auto own = key(call, check.id, outcome);
  const auto* first = findings_.find(own, {});
  const bool repeats = !call.empty() && first != nullptr && *first != serial_;
  const bool follows = std::ranges::any_of(check.follows, has_failed);
  // What follows from a consequence is one too.
  if (first == nullptr) findings_.store(own, serial_, {});
  return repeats || follows;
}

}  // namespace fakeims
