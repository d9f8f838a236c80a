#include "call.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "body/multipart.hpp"
#include "ecall/blocks.hpp"
#include "ims/emergency.hpp"
#include "sdp/edits.hpp"
#include "sdp/lines.hpp"
#include "support/edits.hpp"
#include "support/nas_message.hpp"
#include "support/respond.hpp"

namespace fakeims::support {
namespace {

constexpr Duration kLongestCall = std::chrono::hours(12);
constexpr Duration kLongestRinging = std::chrono::minutes(3);

int status_of(const Node& script) { return static_cast<int>(script.at("status").number(100, 699)); }

/// Those that need headers of their own are about the callee's leg (RFC 3261 16.7 step 6).
int passed_on(int status) {
  constexpr std::array kOfOneLeg{401, 405, 407, 415, 420, 421, 422, 423, 494, 503};
  if (status < 400) return 480;
  return std::ranges::count(kOfOneLeg, status) != 0 ? 500 : status;
}

sip::Message with_status(const sip::Message& response, int status) {
  auto other = sip::Message::response(response, status);
  for (const auto& header : response.headers())
    other.set_list(header.name, response.lines(header.name));
  if (!response.body().empty()) other.set_body(response.header("Content-Type"), response.body());
  return other;
}

}  // namespace

Calls::Call::Call(Calls& owner, Origin origin, const Flow& access, std::string kind)
    : Session(owner.host_.clock(), owner.host_.random(), sip_timers(owner.host_.config())),
      owner_(owner),
      host_(owner.host_),
      origin_(std::move(origin)),
      access_(access),
      kind_(std::move(kind)),
      started_(host_.clock().now()),
      counted_(
          kind_ == owner.callee_.kind
              ? owner.gauge_.share()
              : host_.metrics().gauge("calls", "Calls in progress", {{"kind", kind_}}).share()) {
  auto port = port_for("audio");
  if (port == 0) {
    host_.note("has no media port left, so this call's audio is neither counted nor echoed");
    port = owner.shared_media_port_->local().port;
  }
  negotiation_.local = {.endpoint = {access.local.address, port},
                        .without_rtcp = owner.callee_.emergency};
  negotiation_.codecs = owner.codecs_;
  negotiation_.port_for = [this](const std::string& type) { return port_for(type); };
  wished_interval_ = owner.session_interval_;
  lenient_ = owner.callee_.emergency;
}

bool Calls::Call::begin(const Incoming& invite, const Node& rule, bool relayed) {
  const bool answers = rule["answer"].flag_or(true);
  Answering how{.first_status = manner.quiet || !answers ? 0 : 100,
                .preconditions = answers && rule["preconditions"].flag_or(true),
                .described_later = relayed || !answers};
  const auto reliable = rule["reliable"].texts();
  how.answers_early = contains(reliable, "183");
  how.rings_reliably = contains(reliable, "180");
  if (const auto* codecs = rule.find("codecs")) negotiation_.codecs = codecs->texts();
  // TS 34.229-1 C.21: the far end of an ordinary call has its resources once the UE has.
  negotiation_.local.ready = owner_.callee_.emergency || relayed;
  bool rings = !manner.quiet;
  if (invite.script) {
    script_ = invite.script;
    scripted_ = invite.message->transaction;
    const bool is_final = status_of(*script_) >= 200;
    how.first_status = is_final ? 0 : status_of(*script_);
    how.preconditions = how.preconditions && !is_final;
    how.answers_early = how.answers_early && !is_final;
    how.takes_any_offer = script_->find("body") != nullptr;
    rings = rings && !is_final;
  }
  bearer_key_ = sip::dialog_key(invite.request(), invite.transaction->to_tag());
  tell_epc(true);
  if (!take_invite(invite.transaction, how)) return false;
  limit_to(kLongestCall);
  if (rings && answers && !relayed) ring();
  return true;
}

void Calls::Call::dial(sip::Message request, const Placing& placing) {
  outgoing_ = true;
  bearer_key_ = request.call_id();
  negotiation_.local.preconditions = placing.preconditions;
  // TS 34.229-1 C.11: the caller's resources come only with the answer.
  negotiation_.local.ready = !placing.preconditions || placing.reserved;
  if (placing.video) negotiation_.local.video_port = port_for("video");
  if (placing.mtsi) {
    auto status =
        placing.preconditions ? sdp::offered_preconditions(placing.reserved, nullptr) : "";
    negotiation_.adopt(
        sdp::with_preconditions_of(sdp::mtsi_offer(negotiation_.local, placing.evs),
                                   [&](std::size_t) -> std::string { return status; }));
  }
  narrows_ = placing.mtsi;
  if (const auto caller = other_.lock()) negotiation_.adopt(relayed_from(*caller));
  request.set_body(sdp::kType, negotiation_.offer());
  complete(request);
  if (placing.decorate) placing.decorate(request);
  if (iequals(request.header("Content-Type"), sdp::kType)) negotiation_.adopt(request.body());
  limit_to(kLongestRinging);
  invite(std::move(request));
}

void Calls::Call::continue_with(const Incoming& incoming) {
  auto& transaction = *incoming.transaction;
  const auto& method = incoming.request().method();
  if (ecall::any_msd(incoming.request())) msd_update_ = incoming.message->sip;
  if (incoming.script && status_of(*incoming.script) < 200) {
    transaction.respond(scripted_response(transaction, *incoming.script, access_.local.address));
  }
  // That of the first INVITE may be still to come.
  auto script = incoming.script && status_of(*incoming.script) >= 200 ? incoming.script : nullptr;
  auto scripted = incoming.message->transaction;
  const bool replaces = script != nullptr;
  const auto exchange = [&] {
    if (!replaces) return;
    script_.swap(script);
    scripted_.swap(scripted);
  };
  exchange();
  const bool done = receive(transaction);
  exchange();
  if (done) return;
  if (method == "INFO" || method == "OPTIONS" || method == "MESSAGE")
    return transaction.respond(200);
  transaction.respond(transaction.response(contains(sip::known_methods(), method) ? 405 : 501)
                          .add("Allow", kAllow));
}

bool Calls::Call::send_as_ordered(const std::string& method, const Node& details) {
  if (method == "CANCEL") {
    // It has to mirror its INVITE (RFC 3261 9.1), so only a `sends` rule can change it.
    if (!outgoing_ || confirmed() || edits_messages(details)) return false;
    hang_up();
    return true;
  }
  const auto before = negotiation_.description();
  return send(method, [&](sip::Message& request) {
    if (details.find("sdp") != nullptr && request.body().empty())
      request.set_body(sdp::kType, negotiation_.offer());
    const auto own = sdp::origin_of(request.body());
    request = edited(std::move(request), details);
    // RFC 3264 8: a changed offer has the next version, unless the step has written o= itself.
    const auto given =
        details.find("sdp") != nullptr ? sdp::origin_of(request.body()) : std::nullopt;
    if (own && given && own->session == given->session && own->version == given->version)
      request.set_body(request.header("Content-Type"), sdp::following(before, request.body()));
  });
}

void Calls::Call::abandon() {
  hang_up();
  end();
}

bool Calls::Call::type(std::string_view text) { return text_ && confirmed() && text_->type(text); }

std::string Calls::Call::via() { return owner_.endpoint_.via(owner_.callee_.node); }

void Calls::Call::complete(sip::Message& message) {
  const auto& callee = owner_.callee_;
  const bool invites = message.method() == "INVITE";
  const bool answers_first = invites && !outgoing_ && !message.is_request() && !answered_;
  if (message.status() != 100 && sip::refreshes_target(message.method())) {
    if (answers_first) message.add("Record-Route", callee.record_route);
    if (answers_first && !callee.asserted_identity.empty())
      message.add("P-Asserted-Identity", callee.asserted_identity);
    message.add("Contact",
                fmt::format("<{}>;audio;{}{}", callee.contact,
                            streams_.contains("video") ? "video;" : "", ims::kMmtelFeature));
  }
  if (invites && (message.is_request() || message.is_success())) message.add("Allow", kAllow);
  if (invites && message.is_request())
    message.set("Supported",
                negotiation_.local.preconditions ? "100rel, precondition, timer" : "100rel, timer");
  if (message.is_request() && message.method() == "UPDATE" && !confirmed() &&
      negotiation_.local.preconditions)
    message.add("Require", "precondition");
  // TS 34.229-1 C.8, C.21.
  if (message.is_success() && !answers_first && !message.body().empty() &&
      negotiation_.local.preconditions &&
      (outgoing_ || first_invite().lists("Supported", "precondition")))
    message.add("Require", "precondition");
  if (answers_first && message.is_success()) {
    answered_ = true;
    if (manner.decorate) manner.decorate(message);
  }
  if (!message.is_request()) follow_script(message);
}

void Calls::Call::follow_script(sip::Message& response) const {
  if (!script_ || response.transaction() != scripted_) return;
  const int status = status_of(*script_);
  if (response.status() != (status < 200 ? status : 200)) return;
  if (status != response.status()) response = with_status(response, status);
  apply_script(response, *script_);
}

sip::Message Calls::Call::transmit(sip::Message request,
                                   sip::Transactions::OnResponse on_response) {
  if (request.method() == "ACK") {
    repeat_ack(request);
  } else {
    owner_.endpoint_.send(request, origin_, std::move(on_response));
  }
  return request;
}

void Calls::Call::repeat_ack(const sip::Message& ack) { owner_.endpoint_.send_ack(ack, origin_); }

void Calls::Call::tell_refusal(const sip::Message& request, sip::Message& response,
                               const std::string& why) {
  host_.note(fmt::format("refuses {}: {}", request.name(), why));
  response = explained(std::move(response), why);
}

void Calls::Call::on_progress(const sip::Message& response) {
  const auto caller = other_.lock();
  if (response.status() >= 300)
    return host_.note(fmt::format("its call ends with {}", response.status()));
  if (response.is_success()) {
    answered_ = true;
    limit_to(kLongestCall);
  }
  if (caller && response.status() == 180) caller->ring();
  if (caller && response.is_success()) caller->accept();
}

void Calls::Call::on_accepted() {
  if (const auto second = fork.lock(); second && fork_answers) second->accept();
}

void Calls::Call::on_acknowledged() {
  owner_.setup_seconds_.observe(
      std::chrono::duration<double>(host_.clock().now() - started_).count());
  if (const auto second = fork.lock(); second && !fork_answers) second->hang_up();
}

void Calls::Call::on_description() {
  if (narrows_ && negotiation_.local.preconditions && !negotiation_.local.ready)
    negotiation_.keep_agreed_codec();
  const auto own = sdp::Session::parse(negotiation_.description());
  for (const auto& [type, media] : streams_) {
    const auto* stream = negotiation_.peer()->stream(type);
    if (stream == nullptr) continue;
    media->follow(*stream, access_.remote.address);
    if (type == "text" && text_) text_->follow(*stream, own ? own->stream(type) : nullptr);
  }
  // TS 34.229-1 C.11: the bearer of an incoming call is set up once the UE has answered the offer.
  if (outgoing_ && !std::exchange(described_, true)) tell_epc(true);
  const auto other = other_.lock();
  if (!other) return;
  if (outgoing_) other->give_description(other->relayed_from(*this));
  if (confirmed() && std::exchange(told_of_hold_, negotiation_.held_by_peer()) != told_of_hold_)
    other->hold(told_of_hold_);
}

void Calls::Call::on_end() {
  limit_.cancel();
  if (!outgoing_ || described_) tell_epc(false);
  if (const auto audio = streams_.find("audio");
      audio != streams_.end() && !audio->second->silent())
    host_.note("the call's media: " + audio->second->text());
  if (text_ && !text_->typed().empty()) host_.note("the call's text: " + text_->typed());
  owner_.forget(*this);
  // A transaction may keep the call for a while.
  owner_.open_streams_ -= streams_.size();
  text_.reset();
  streams_.clear();
  counted_ = {nullptr, nullptr};
  if (const auto second = fork.lock(); second && !second->confirmed()) second->hang_up();
  if (const auto other = other_.lock()) other->hang_up(passed_on(final_status()));
}

void Calls::Call::tell_epc(bool active) {
  if (!has_bearer) return;
  host_.send(kEpc,
             std::make_shared<SessionMessage>(active, access_.remote.address,
                                              negotiation_.local.endpoint.port, bearer_key_),
             {});
}

void Calls::Call::limit_to(Duration longest) {
  listed_ = true;
  limit_ = host_.clock().after(longest, [this] { hang_up(); });
}

std::uint16_t Calls::Call::port_for(const std::string& type) {
  if (const auto open = streams_.find(type); open != streams_.end()) return open->second->port();
  auto opened =
      active() && contains({"audio", "video", "text"}, type) ? owner_.open_media() : nullptr;
  if (!opened) return 0;
  ++owner_.open_streams_;
  Media& media = *(streams_[type] = std::move(opened));
  if (!other_.expired()) {
    pass_on(type, media);
  } else if (type == "text") {
    text_ = std::make_unique<RealTimeText>(host_, media);
  }
  return media.port();
}

void Calls::Call::join(const CallPtr& caller, const CallPtr& callee) {
  caller->other_ = callee;
  callee->other_ = caller;
  for (const auto& leg : {caller, callee}) {
    leg->negotiation_.pinned = true;
    for (const auto& [type, media] : leg->streams_) leg->pass_on(type, *media);
  }
}

std::string Calls::Call::relayed_from(const Call& other) {
  const auto& description = other.peer_description();
  if (description.empty()) return {};
  const auto& own = negotiation_.local.endpoint;
  return sdp::relayed(description, own.address, [&](const std::string& type) {
    return type == "audio" ? own.port : port_for(type);
  });
}

void Calls::Call::pass_on(const std::string& type, Media& media) {
  media.passes_rtcp = true;
  media.on_packet = [this, type](const Flow& /*flow*/, std::string_view bytes) {
    const auto other = other_.lock();
    if (!other || negotiation_.local.held) return;
    if (const auto onward = other->streams_.find(type); onward != other->streams_.end())
      onward->second->send(bytes);
  };
}

Node Calls::Call::record() const {
  const auto& request = first_invite();
  auto record = call_record(request.call_id(), kind_, answered_ ? "answered" : "ringing",
                            host_.name(), subscriber(), started_);
  record.set("from", Node::of(request.header("From")));
  record.set("uri", Node::of(request.uri().text));
  record.set("address", Node::of(access_.remote.text()));
  record.set("location", location_record(request));
  record.set("msd", msd_record(msd_update_ ? *msd_update_ : request));
  const auto audio = streams_.find("audio");
  record.set("media", audio != streams_.end() ? audio->second->record() : Node{});
  record.set("held", Node::literal(negotiation_.local.held || negotiation_.held_by_peer()));
  record.set("text", text_ ? Node::of(text_->typed()) : Node{});
  return record;
}

}  // namespace fakeims::support
