#pragma once

#include <array>
#include <optional>

#include "sip/message.hpp"

namespace fakeims::sip {

/// The two ends of a dialog, as the owner of its state sees them.
enum class End { local, remote };
inline End other(End end) { return end == End::local ? End::remote : End::local; }

/// A provisional response that asks for a PRACK (RFC 3262 3).
bool is_reliable(const Message& response);
/// The RAck that acknowledges it.
std::string rack_for(const Message& response);
/// A PRACK's RAck, in that spelling.
std::string rack_of(const Message& prack);

/// Which of a dialog's messages carry offers and answers (RFC 3264 4, RFC 6337 2).
class OfferAnswer {
 public:
  enum class Role {
    none,
    offer,
    answer,
    /// A description that is neither: a preview of the answer, or a copy of it.
    copy,
    // These three break the rules.
    missing_offer,
    missing_answer,
    /// An offer while another is open that its sender knows of.
    second_offer,
  };

  /// What the message would be, if it came next.
  Role role_of(const Message& message, End sender) const;
  void see(const MessagePtr& message, End sender);

  /// The message with this end's unanswered offer; null if there is none.
  const MessagePtr& open_offer(End end) const { return side(end).open_offer; }
  /// The message with this end's description in force; null before the first answer.
  const MessagePtr& agreed(End end) const { return side(end).agreed; }

 private:
  struct Party {
    MessagePtr open_offer;
    MessagePtr agreed;
    /// The CSeq of its INVITE that had no offer, until the other end has made one.
    std::optional<std::uint32_t> asks_for_offer;
  };

  const Party& side(End end) const { return parties_.at(static_cast<std::size_t>(end)); }
  Party& side(End end) { return parties_.at(static_cast<std::size_t>(end)); }
  /// Whether the message is the one in which the other end's open offer is answered or refused.
  bool replies(const Message& message, End sender) const;

  std::array<Party, 2> parties_;
};

}  // namespace fakeims::sip
