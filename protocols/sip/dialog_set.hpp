#pragma once

#include <vector>

#include "sip/dialog.hpp"

namespace fakeims::sip {

/// The dialogs that one INVITE or SUBSCRIBE makes, one for each fork, from either side. It is shown
/// the messages of both ends, without their retransmissions.
class DialogSet {
 public:
  static constexpr std::size_t kMaxDialogs = 16;

  DialogSet(MessagePtr request, End sender);

  const Message& request() const { return *request_; }
  End initiator() const { return initiator_; }
  const std::vector<Dialog>& dialogs() const { return dialogs_; }
  /// The final response other than 2xx; null if there is none.
  const MessagePtr& failure() const { return failure_; }
  /// The request has its final response, and no dialog goes on.
  bool over() const;

  /// The tag of the end that answers the set's request, in a message of this sender.
  std::string fork_of(const Message& message, End sender) const;
  /// The dialog that has the message's tags; null if there is none.
  const Dialog* find(const Message& message, End sender) const;
  /// That one, or else the one that a sender with wrong tags most likely means.
  const Dialog* likeliest(const Message& message, End sender) const;
  /// Whether it is a response to the set's request, or the ACK or CANCEL of that.
  bool is_of_request(const Message& message, End sender) const;

  void see(const MessagePtr& message, End sender);
  /// The same for a message that is taken to be of this one of `dialogs`, whatever its tags.
  void see_in(std::size_t dialog, const MessagePtr& message, End sender);

 private:
  Dialog* open(const Message& message);

  MessagePtr request_;
  End initiator_;
  std::vector<Dialog> dialogs_;
  MessagePtr failure_;
  bool accepted_ = false;
};

}  // namespace fakeims::sip
