#include "sip/dialog.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fakeims::sip {
namespace {

/// Of INVITEs, and of responses without a PRACK.
constexpr std::size_t kMaxKept = 8;

template <typename Item>
void keep(std::vector<Item>& items, Item item) {
  if (items.size() == kMaxKept) items.erase(items.begin());
  items.push_back(std::move(item));
}

bool ends_subscription(const Message& message) {
  return message.is_request() && message.method() == "NOTIFY" &&
         TokenValue::parse(message.header("Subscription-State")).token == "terminated";
}

void follow_target(Dialog& dialog, const Message& message, End sender) {
  if (!refreshes_target(message.method()) || message.status() >= 300 || message.status() == 100)
    return;
  const auto contact = message.shared_contact();
  if (sender == End::local) {
    if (contact) dialog.local_target = contact->uri.text;
    if (message.is_success()) dialog.former_target.clear();
    return;
  }
  if (message.is_success()) dialog.former_target.clear();
  if (!contact || contact->uri.text == dialog.remote_target) return;
  // RFC 6141 4.6, 4.7: whether a provisional response or a refused request moves it is read both
  // ways.
  if (!message.is_success()) dialog.former_target = dialog.remote_target;
  dialog.remote_target = contact->uri.text;
}

void follow_invites(Dialog& dialog, const MessagePtr& message, End sender) {
  const auto& method = message->method();
  if (message->is_request() && method == "PRACK") {
    std::erase_if(dialog.unacknowledged, [rack = rack_of(*message), sender](const auto& each) {
      return each.sender != sender && each.rack == rack;
    });
  }
  if (method != "INVITE" && method != "ACK") return;
  if (message->is_request() && method == "INVITE") return keep(dialog.invites, {message, sender});
  if (is_reliable(*message))
    keep(dialog.unacknowledged, {rack_for(*message), sender, message->status()});
  const auto inviter = message->is_request() ? sender : other(sender);
  for (auto& invite : dialog.invites) {
    if (invite.sender != inviter || invite.request->cseq().number != message->cseq().number)
      continue;
    if (message->is_request()) invite.acknowledged = true;
    if (!message->is_request() && invite.status < 200) invite.status = message->status();
  }
}

void follow_end(Dialog& dialog, const Message& message, End sender) {
  using State = Dialog::State;
  if (dialog.state == State::ended) return;
  if ((message.is_request() && message.method() == "BYE") || ends_subscription(message)) {
    dialog.state = State::ending;
    if (!dialog.first_bye) dialog.first_bye = sender;
  }
  // RFC 3261 15.1.1. After any other answer the BYE may be sent again.
  const bool closes = message.is_success() || message.status() == 481 || message.status() == 408;
  if (closes && dialog.first_bye && (message.method() == "BYE" || message.method() == "NOTIFY"))
    dialog.state = State::ended;
}

std::string target_of(const Message& message, const Uri& fallback) {
  const auto contact = message.contact();
  return contact ? contact->uri.text : fallback.text;
}

Message same_hop_request(const char* method, const Message& invite, std::string to) {
  auto request = Message::request(method, invite.uri().text);
  request.add("Via", invite.list("Via").at(0))
      .add("Max-Forwards", "70")
      .set_list("Route", invite.lines("Route"))
      .add("From", invite.header("From"))
      .add("To", std::move(to))
      .add("Call-ID", invite.call_id())
      .add("CSeq", CSeq{invite.cseq().number, method}.text());
  return request;
}

}  // namespace

Dialog Dialog::answering(const Message& request, std::string_view local_tag) {
  return {.call_id = request.call_id(),
          .local = with_param(request.header("To"), "tag", std::string(local_tag)),
          .remote = request.header("From"),
          .remote_target = target_of(request, request.from().uri),
          .route_set = request.list("Record-Route"),
          .remote_sequence = request.cseq().number,
          .local_tag = std::string(local_tag),
          .remote_tag = request.from().tag()};
}

Dialog Dialog::calling(const Message& request, const Message& response) {
  auto routes = response.list("Record-Route");
  std::ranges::reverse(routes);
  return {.call_id = request.call_id(),
          .local = request.header("From"),
          .remote = response.header("To"),
          .remote_target = target_of(response, request.uri()),
          .route_set = std::move(routes),
          .local_sequence = request.cseq().number,
          .local_tag = request.from().tag(),
          .remote_tag = response.to().tag()};
}

Message Dialog::request(const std::string& method, std::string via, std::uint32_t ack_sequence) {
  auto message = Message::request(method, remote_target);
  message.add("Via", std::move(via)).add("Max-Forwards", "70");
  if (!route_set.empty()) message.add("Route", join(route_set));
  message.add("From", local)
      .add("To", remote)
      .add("Call-ID", call_id)
      .add("CSeq", CSeq{method == "ACK" ? ack_sequence : ++local_sequence, method}.text());
  return message;
}

bool Dialog::receive(const Message& request) {
  if (!in_order(request)) return false;
  remote_sequence = request.cseq().number;
  follow_target(*this, request, End::remote);
  return true;
}

void Dialog::see(const MessagePtr& message, End sender) {
  const auto& method = message->method();
  if (message->is_request() && method != "ACK" && method != "CANCEL") {
    (sender == End::local ? local_sequence : remote_sequence) = message->cseq().number;
    has_local_sequence = has_local_sequence || sender == End::local;
  }
  follow_target(*this, *message, sender);
  follow_invites(*this, message, sender);
  follow_end(*this, *message, sender);
  session.see(message, sender);
}

bool Dialog::takes(std::string_view method, End sender) const {
  // These belong to a transaction, which outlives the dialog.
  if (method == "ACK" || method == "CANCEL") return true;
  if (state == State::ended) return false;
  return first_bye != sender || method == "BYE" || method == "PRACK";
}

bool Dialog::has_open_invite(End sender) const {
  return std::ranges::any_of(
      invites, [&](const Invite& each) { return each.sender == sender && each.status < 200; });
}

bool Dialog::awaits_ack(End sender) const {
  return std::ranges::any_of(invites, [&](const Invite& each) {
    return each.sender == sender && each.status / 100 == 2 && !each.acknowledged;
  });
}

bool Dialog::awaits(std::string_view rack, End sender) const {
  return std::ranges::any_of(unacknowledged, [&](const Unacknowledged& each) {
    return each.sender == sender && each.rack == rack;
  });
}

const Dialog::Invite* Dialog::invite_of(End sender, std::uint32_t sequence) const {
  const Invite* latest = nullptr;
  for (const auto& invite : invites) {
    if (invite.sender != sender) continue;
    if (invite.request->cseq().number == sequence) return &invite;
    latest = &invite;
  }
  return latest;
}

bool refreshes_target(std::string_view method) {
  return method == "INVITE" || method == "UPDATE" || method == "SUBSCRIBE" || method == "NOTIFY";
}

KeptDialog::KeptDialog(const Dialog& dialog)
    : local_sequence_(dialog.local_sequence), remote_sequence_(dialog.remote_sequence) {
  std::vector<std::string_view> texts{dialog.call_id,       dialog.local,     dialog.remote,
                                      dialog.remote_target, dialog.local_tag, dialog.remote_tag};
  texts.insert(texts.end(), dialog.route_set.begin(), dialog.route_set.end());
  texts_ = Packed(texts);
}

Dialog KeptDialog::restored() const {
  const auto text = [&](std::size_t index) { return std::string(texts_[index]); };
  return {text(0),         text(1),          text(2), text(3), texts_.texts(6),
          local_sequence_, remote_sequence_, text(4), text(5)};
}

std::string dialog_key(const Message& request, std::string_view local_tag) {
  return fmt::format("{} {} {}", request.call_id(), lower(request.from().tag()), lower(local_tag));
}

Message make_failure_ack(const Message& invite, const Message& response) {
  return same_hop_request("ACK", invite, response.header("To"));
}

Message make_cancel(const Message& invite) {
  return same_hop_request("CANCEL", invite, invite.header("To"));
}

}  // namespace fakeims::sip
