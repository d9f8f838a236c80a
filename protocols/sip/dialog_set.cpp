#include "sip/dialog_set.hpp"

#include <algorithm>

namespace fakeims::sip {

using State = Dialog::State;

DialogSet::DialogSet(MessagePtr request, End sender)
    : request_(std::move(request)), initiator_(sender) {}

bool DialogSet::over() const {
  return (failure_ || accepted_) &&
         std::ranges::count(dialogs_, State::confirmed, &Dialog::state) == 0;
}

std::string DialogSet::fork_of(const Message& message, End sender) const {
  const bool asked_by_initiator = message.is_request() == (sender == initiator_);
  return asked_by_initiator ? message.to().tag() : message.from().tag();
}

const Dialog* DialogSet::find(const Message& message, End sender) const {
  const auto fork = fork_of(message, sender);
  const auto found = std::ranges::find_if(dialogs_, [&](const Dialog& each) {
    return iequals(fork, initiator_ == End::local ? each.remote_tag : each.local_tag);
  });
  return found == dialogs_.end() ? nullptr : &*found;
}

const Dialog* DialogSet::likeliest(const Message& message, End sender) const {
  if (const auto* exact = find(message, sender)) return exact;
  const auto confirmed = std::ranges::find(dialogs_, State::confirmed, &Dialog::state);
  if (confirmed != dialogs_.end()) return &*confirmed;
  return dialogs_.empty() ? nullptr : &dialogs_.back();
}

bool DialogSet::is_of_request(const Message& message, End sender) const {
  const auto& method = message.method();
  return message.is_request() == (sender == initiator_) &&
         message.cseq().number == request_->cseq().number &&
         (method == request_->method() || method == "ACK" || method == "CANCEL");
}

/// RFC 3261 12.1. A NOTIFY may come before the 2xx, or from another fork (RFC 6665 4.4.1).
Dialog* DialogSet::open(const Message& message) {
  if (dialogs_.size() == kMaxDialogs) return nullptr;
  const bool notifies = message.is_request();
  auto dialog = initiator_ == End::remote
                    ? Dialog::answering(*request_, (notifies ? message.from() : message.to()).tag())
                : notifies ? Dialog::answering(message, request_->from().tag())
                           : Dialog::calling(*request_, message);
  dialog.state = notifies ? State::confirmed : State::early;
  dialog.see(request_, initiator_);
  return &dialogs_.emplace_back(std::move(dialog));
}

void DialogSet::see(const MessagePtr& message, End sender) {
  const auto* known = find(*message, sender);
  Dialog* dialog = known != nullptr ? &dialogs_[known - dialogs_.data()] : nullptr;
  const bool of_request = is_of_request(*message, sender);
  const bool responds = of_request && !message->is_request() && message->method() != "CANCEL";
  if (responds && message->status() >= 300) {
    // RFC 3261 12.3: it ends every early dialog, whichever tag it has.
    if (!failure_) failure_ = message;
    for (auto& each : dialogs_) {
      if (each.state == State::early) each.state = State::ending;
    }
  }
  if (of_request && message->method() == "ACK" && failure_ && !accepted_) {
    for (auto& each : dialogs_) each.state = State::ended;
  }
  accepted_ = accepted_ || (responds && message->is_success());
  const bool opens = responds ? message->status() > 100 && message->status() < 300
                              : message->is_request() && message->method() == "NOTIFY" &&
                                    request_->method() != "INVITE" && sender != initiator_;
  // RFC 3261 12.1.2: a 2xx without a tag makes a dialog whose tag is null.
  const bool tagged = !fork_of(*message, sender).empty() || (responds && message->is_success());
  if (dialog == nullptr && opens && tagged) dialog = open(*message);
  if (dialog == nullptr) return;
  if (responds && message->is_success() && dialog->state == State::early) {
    dialog->state = State::confirmed;
    // RFC 3261 13.2.2.4: the route set is made anew from the 2xx, and only from that.
    if (initiator_ == End::local)
      dialog->route_set = Dialog::calling(*request_, *message).route_set;
  }
  if (responds && message->status() == 199 && dialog->state == State::early)
    dialog->state = State::ending;
  dialog->see(message, sender);
}

void DialogSet::see_in(std::size_t dialog, const MessagePtr& message, End sender) {
  if (is_of_request(*message, sender) && failure_) return see(message, sender);
  dialogs_.at(dialog).see(message, sender);
}

}  // namespace fakeims::sip
