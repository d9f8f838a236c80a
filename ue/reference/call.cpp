#include "reference/call.hpp"

#include <fmt/core.h>

namespace fakeims::ue {

Call::Call(Stack& stack, const Registration* registration, Link link)
    : Session(stack.clock(), stack.random(), stack.timers()),
      stack_(stack),
      registration_(registration),
      link_(std::move(link)),
      audio_(stack, Call::link().source.address) {
  negotiation_.local.endpoint = {Call::link().source.address, audio_.port()};
  negotiation_.codecs = {"AMR-WB", "AMR"};
  if (stack.supports("evs")) negotiation_.codecs.insert(negotiation_.codecs.begin(), "EVS");
  negotiation_.port_for = [this](const std::string& type) {
    return type == "video" ? video_port() : std::uint16_t{0};
  };
}

const Link& Call::link() const {
  if (registration_ != nullptr && registration_->registered()) {
    link_ = registration_->link();
    // The dialog's Via keeps the sent-by of its INVITE.
    if (invite_link_) link_.server_port = invite_link_->server_port;
  }
  return link_;
}

std::string Call::features(bool with_instance) const {
  return concat({stack_.contact_features(with_instance), video_ ? ";video" : "",
                 mtsi_ && stack_.supports("srvcc-alerting") ? ";+g.3gpp.srvcc-alerting" : ""});
}

void Call::add_capabilities(sip::Message& invite) const {
  invite.add("Supported", stack_.supports("preconditions") ? "100rel, precondition" : "100rel")
      .add("Allow", kAllowed)
      .add("Accept", "application/sdp, application/3gpp-ims+xml");
}

std::uint16_t Call::video_port() {
  if (!video_) video_ = open_rtp_port(stack_, link().source.address);
  return video_->local().port;
}

void Call::complete(sip::Message& message) {
  const auto method = message.method();
  const bool is_request = message.is_request();
  if (message.status() == 100) return;
  if (is_request && method != "ACK") Stack::add_access_headers(message, link());
  // RFC 3261 12.1.1.
  if (!is_request && message.transaction() == first_invite().transaction())
    message.set_list("Record-Route", first_invite().lines("Record-Route"));
  if (sip::refreshes_target(method)) message.add("Contact", contact());
  if (is_request && method == "INVITE") add_capabilities(message);
  // TS 24.229 5.1.3.1, 5.1.4.1.
  const bool renegotiates =
      is_request ? method == "UPDATE"
                 : message.is_success() && message.transaction() != first_invite().transaction();
  if (mtsi_ && renegotiates && negotiation_.local.preconditions && !message.body().empty())
    message.add("Require", "precondition");
  // RFC 3311 4: the caller learns here that it may send UPDATE.
  if (message.status() == 183) message.add("Allow", kAllowed);
  // These come last, so that the UE's bytes are the same in every release.
  for (const char* name : {"RAck", "Content-Type"}) {
    const auto values = message.lines(name);
    message.remove(name).set_list(name, values);
  }
}

Stage Call::stage_of(const sip::Message& request) const {
  const auto& method = request.method();
  if (method == "PRACK") return Stage::prack;
  if (method == "UPDATE" && !confirmed()) return Stage::update;
  if (method == "ACK") return Stage::ack;
  return method == "BYE" ? Stage::bye : Stage::other;
}

sip::Message Call::transmit(sip::Message request, Stack::OnResponse on_response) {
  const auto method = request.method();
  const bool begins = method == "INVITE" && request.to().tag().empty();
  const auto stage = stage_of(request);
  // TS 24.229 5.1.3.1, 7.2A.18.11.2.
  if (mtsi_ && method == "CANCEL")
    request.add("Reason", R"(RELEASE_CAUSE;cause=1;text="User ends call")");
  // RFC 3261 9.1: a CANCEL goes where its INVITE went.
  const auto& way = method == "CANCEL" && invite_link_ ? *invite_link_ : link();
  auto sent = stack_.send({stage, std::move(request), way}, std::move(on_response));
  if (begins) invite_link_ = sent.link;
  if (method == "ACK") ack_ = sent;
  return std::move(sent.message);
}

void Call::repeat_ack(const sip::Message& ack) {
  if (stack_.does("acks-only-once")) return;
  ack_.message = ack;
  stack_.transmit(ack_);
}

void Call::tell_refusal(const sip::Message& request, sip::Message& /*response*/,
                        const std::string& why) {
  stack_.write_log(fmt::format("refuses {}: {}", request.name(), why));
}

bool Call::serve(sip::ServerTransaction& transaction) {
  if (!owns(transaction.request())) return false;
  if (!receive(transaction)) serve_other(transaction);
  return true;
}

void Call::serve_other(sip::ServerTransaction& transaction) {
  transaction.respond(
      contains({"OPTIONS", "INFO", "MESSAGE"}, transaction.request().method()) ? 200 : 501);
}

void Call::set_held(bool held) {
  if (confirmed() && std::exchange(wants_hold_, held) != held) hold(held);
}

void Call::mute() {
  muted_ = true;
  audio_.stop();
}

void Call::on_description() {
  // No audio goes ahead of the answer or the ACK that is about to leave.
  audio_update_ = stack_.clock().after({}, [this] { update_audio(); });
}

void Call::update_audio() {
  const auto own = sdp::Session::parse(negotiation_.description());
  const auto& peer = negotiation_.peer();
  const auto* ours = own ? own->audio() : nullptr;
  const auto* theirs = peer ? peer->audio() : nullptr;
  if (!confirmed() || muted_ || negotiation_.local.held || ours == nullptr || theirs == nullptr)
    return audio_.stop();
  audio_.follow(*ours, *theirs);
}

}  // namespace fakeims::ue
