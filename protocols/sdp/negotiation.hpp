#pragma once

#include <functional>
#include <optional>

#include "sdp/answer.hpp"

namespace fakeims::sdp {

/// The precondition lines of an offer (RFC 3312 5, TS 24.229 6.1.2). `peer` is the other end's
/// latest form of the stream, or null.
std::string offered_preconditions(bool ready, const Media* peer);

/// What one end of a call says in its offers and answers, from the first to the last (RFC 3264).
class Negotiation {
 public:
  LocalEnd local;
  Strings codecs;
  /// Opens a `video` or `text` stream and gives its port. Without it, or with 0, one is refused.
  std::function<std::uint16_t(const std::string& type)> port_for;

  /// Its streams are another end's, as in a relay, so an offer can change only their direction.
  bool pinned = false;

  /// Our latest; empty before the first.
  const std::string& description() const { return description_; }
  /// The other end's latest.
  const std::optional<Session>& peer() const { return peer_; }
  /// Its latest offer put us on hold.
  bool held_by_peer() const { return held_by_peer_; }
  /// Whether it has the resources that it made a condition (RFC 3312 6).
  bool peer_ready() const;

  /// Takes a description that was made elsewhere as our latest.
  void adopt(std::string description) { description_ = std::move(description); }
  /// Our latest with the present hold and precondition status; or a first one.
  const std::string& offer();
  /// After an error nothing has changed.
  Result<std::string> answer(const Session& offer);
  /// An answer that was made elsewhere, to which our precondition status is added.
  void answer_with(const Session& offer, std::string_view answer);
  /// Leaves our audio only the codec that the answer chose, for the next offer (TS 34.229-1 C.11).
  void keep_agreed_codec();
  /// Our offer was refused, so the session is as this earlier description has it (RFC 3261 14.1).
  void revert_to(const std::string& description);
  void take_answer(Session answer);

 private:
  Result<std::string> pinned_answer(const Session& offer) const;
  void take_offer(const Session& offer);
  void set(std::string_view description);

  std::string description_;
  std::optional<Session> peer_;
  bool held_by_peer_ = false;
};

}  // namespace fakeims::sdp
