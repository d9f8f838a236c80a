#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fakeims/base/packed.hpp"
#include "sip/message.hpp"
#include "sip/offer_answer.hpp"

namespace fakeims::sip {

/// One end's state of a dialog (RFC 3261 12).
struct Dialog {
  /// While it is `ending`, the end that has not confirmed that may still send in it (RFC 5407 2).
  enum class State { early, confirmed, ending, ended };

  struct Invite {
    MessagePtr request;
    End sender;
    /// Of its latest response in this dialog; 0 before the first.
    int status = 0;
    bool acknowledged = false;
  };

  /// A reliable provisional response that has had no PRACK.
  struct Unacknowledged {
    std::string rack;
    End sender;
    int status;
  };

  std::string call_id;
  /// The From of our requests, with our tag.
  std::string local;
  /// The To of our requests, with the peer's tag.
  std::string remote;
  std::string remote_target;
  Strings route_set;
  std::uint32_t local_sequence = 0;
  std::uint32_t remote_sequence = 0;

  std::string local_tag{};
  std::string remote_tag{};
  // `see` keeps the rest.
  State state = State::confirmed;
  std::string local_target{};
  /// The remote target before a refresh that we may not have read yet, or did not accept.
  std::string former_target{};
  /// Whether we have used a sequence number, which may be 0.
  bool has_local_sequence = false;
  std::optional<End> first_bye{};
  /// The latest few.
  std::vector<Invite> invites{};
  std::vector<Unacknowledged> unacknowledged{};
  OfferAnswer session{};

  /// The state of the end that answers `request` with this tag (12.1.1).
  static Dialog answering(const Message& request, std::string_view local_tag);
  /// The state of the end that sent `request` and got `response` (12.1.2).
  static Dialog calling(const Message& request, const Message& response);

  /// The next request, with the given top Via. An ACK keeps `ack_sequence`, its INVITE's number.
  Message request(const std::string& method, std::string via, std::uint32_t ack_sequence = 0);
  /// Takes in a request from the peer. False if it is out of order (12.2.2).
  bool receive(const Message& request);

  /// Follows a message of either end.
  void see(const MessagePtr& message, End sender);
  /// Whether, for all that this end can know, the dialog is still there for such a request.
  bool takes(std::string_view method, End sender) const;
  bool in_order(const Message& request) const { return request.cseq().number >= remote_sequence; }
  /// Whether this end has sent an INVITE that has no final response; and one whose 2xx has no ACK.
  bool has_open_invite(End sender) const;
  bool awaits_ack(End sender) const;
  /// Whether this end has sent a reliable response that a PRACK with this RAck acknowledges.
  bool awaits(std::string_view rack, End sender) const;
  /// This end's INVITE with that number, or else its latest; null if it has sent none.
  const Invite* invite_of(End sender, std::uint32_t sequence) const;
};

/// RFC 3261 12.2, RFC 3311 5.1, RFC 6665 4.1.3.
bool refreshes_target(std::string_view method);

/// A dialog in less space, for one that lasts long and is seldom used.
class KeptDialog {
 public:
  KeptDialog() = default;
  explicit KeptDialog(const Dialog& dialog);
  Dialog restored() const;

 private:
  Packed texts_;
  std::uint32_t local_sequence_ = 0;
  std::uint32_t remote_sequence_ = 0;
};

/// Names the dialog of a request at the end that receives it, with `local_tag` as its To tag.
std::string dialog_key(const Message& request, std::string_view local_tag);

/// The ACK for a final response other than 2xx (RFC 3261 17.1.1.3).
Message make_failure_ack(const Message& invite, const Message& response);
/// RFC 3261 9.1.
Message make_cancel(const Message& invite);

}  // namespace fakeims::sip
