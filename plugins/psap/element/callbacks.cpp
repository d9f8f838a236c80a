#include "callbacks.hpp"

#include <fmt/core.h>

#include "body/multipart.hpp"
#include "ims/directory.hpp"
#include "ims/emergency.hpp"
#include "sdp/answer.hpp"
#include "support/calls.hpp"

namespace fakeims::psap {
namespace {

using namespace support;
using namespace std::chrono_literals;

constexpr std::string_view kCallIdPrefix = "psap-callback-";
constexpr Duration kLongestRinging = 3min;
constexpr Duration kLongestCall = 12h;
constexpr const char* kContact = "<sip:psap@other.com>;audio;";

}  // namespace

Callbacks::Callbacks(Host& host)
    : host_(host),
      endpoint_(host, [this](const SipMessagePtr& message,
                             Callback departed) { forward(message, std::move(departed)); }),
      gauge_(host.metrics().gauge("calls", "Calls in progress", {{"kind", "callback"}})) {}

void Callbacks::forward(const SipMessagePtr& message, Callback departed) {
  host_.send(message->sip->is_request() ? kScscf : kPcscf, message, std::move(departed));
}

std::string Callbacks::description(const Call& call) const {
  return sdp::offer({{listen_address(host_.config()).address, call.media->port()}},
                    codecs_of(host_));
}

bool Callbacks::place(const std::string& subscriber) {
  const auto& directory = host_.config().derived<ims::Directory>();
  const auto callee = directory.by_name(subscriber);
  if (!callee || calls_.size() >= kMaxCalls ||
      host_.records({"registrations", callee->id, "", 1}).empty())
    return false;
  auto media = Media::open(host_, {listen_address(host_.config()).address, 0});
  if (!media) return false;

  auto origin = std::make_shared<SipMessage>(sip::share({}));
  origin->ue = origin->subscriber = callee->id;
  const auto call_id = std::string(kCallIdPrefix) + host_.random().token();
  Call& call =
      calls_
          .try_emplace(call_id,
                       Call{origin, sip::Message::request("INVITE", callee->associated.at(0)),
                            host_.clock().now(), gauge_.share(), std::move(media)})
          .first->second;
  const auto& numbers = directory.emergency_numbers();
  const auto identity = fmt::format("<tel:{}>", numbers.empty() ? "112" : numbers[0]);
  call.invite.add("Via", endpoint_.via(kEcscfHost))
      .add("Max-Forwards", "70")
      .add("From", fmt::format("{};tag={}-{}", identity, kPsap, host_.random().token(12)))
      .add("To", "<" + callee->associated[0] + ">")
      .add("Call-ID", call_id)
      .add("CSeq", "1 INVITE")
      .add("Contact", std::string(kContact) + ims::kMmtelFeature)
      .add("Accept-Contact", std::string("*;") + ims::kMmtelFeature)
      .add("P-Asserted-Identity", identity)
      .add("Priority", "psap-callback")
      .add("Allow", kAllow)
      .set_body(sdp::kType, description(call));
  call.limit = host_.clock().after(kLongestRinging, [this, call_id] { release(call_id); });
  endpoint_.send(call.invite, origin,
                 [this](const sip::Message& response) { on_response(response); });
  return true;
}

void Callbacks::on_response(const sip::Message& response) {
  const auto found = calls_.find(response.call_id());
  if (found == calls_.end()) return;
  Call& call = found->second;
  if (response.status() < 200) {
    if (!std::exchange(call.proceeding, true) && call.cancelled)
      endpoint_.send(sip::make_cancel(call.invite), call.origin, {});
    return;
  }
  if (!response.is_success()) {
    host_.note(fmt::format("the callback ends with {}", response.status()));
    return forget(response.call_id());
  }
  if (!call.dialog) {
    call.dialog = sip::Dialog::calling(call.invite, response);
    // The P-CSCF's own entry, which is all that it holds, would be gone before the UE saw it.
    call.dialog->route_set.clear();
    call.ack = sip::share(call.dialog->request("ACK", endpoint_.via(kEcscfHost), 1));
    call.limit =
        host_.clock().after(kLongestCall, [this, id = response.call_id()] { release(id); });
  }
  forward(std::make_shared<SipMessage>(call.ack, call.origin), {});
  // RFC 3261 9.1: the 200 crossed our CANCEL.
  if (call.cancelled) release(response.call_id());
}

bool Callbacks::receive(const SipMessagePtr& message, const Node& rule) {
  if (!message->sip->call_id().starts_with(kCallIdPrefix)) return false;
  const auto incoming = endpoint_.take(message, rule);
  if (!incoming) return true;
  const auto& request = incoming->request();
  const auto found = calls_.find(request.call_id());
  if (found == calls_.end() || !found->second.dialog) {
    endpoint_.refuse(*incoming, 481, "no dialog has this Call-ID");
    return true;
  }
  auto response = incoming->transaction->response(200);
  if (request.method() == "INVITE" || request.method() == "UPDATE") {
    const auto offer = body::session_of(request);
    const sdp::LocalEnd local{{message->access_flow().local.address, found->second.media->port()},
                              sdp::LocalEnd{}.version + request.cseq().number};
    const auto answer = offer ? sdp::answer(*offer, local, codecs_of(host_)) : Error{};
    if (answer) found->second.media->follow(*offer->audio(), message->access_flow().remote.address);
    if (answer || request.method() == "INVITE")
      response.set_body(sdp::kType, answer ? *answer : description(found->second));
    response.add("Contact", std::string(kContact) + ims::kMmtelFeature);
  }
  incoming->transaction->respond(std::move(response));
  if (request.method() == "BYE") forget(request.call_id());
  return true;
}

bool Callbacks::hang_up(const std::string& subscriber) {
  Strings chosen;
  for (const auto& [call_id, call] : calls_) {
    if (subscriber.empty() || call.origin->subscriber == subscriber) chosen.push_back(call_id);
  }
  for (const auto& call_id : chosen) release(call_id);
  return !chosen.empty();
}

void Callbacks::release(const std::string& call_id) {
  Call& call = calls_.at(call_id);
  if (call.dialog) {
    endpoint_.send(call.dialog->request("BYE", endpoint_.via(kEcscfHost)), call.origin, {});
    return forget(call_id);
  }
  if (std::exchange(call.cancelled, true)) return;
  call.limit = host_.clock().after(sip_timers(host_.config()).timeout(),
                                   [this, call_id] { forget(call_id); });
  // RFC 3261 9.1: a CANCEL waits for a provisional response.
  if (call.proceeding) endpoint_.send(sip::make_cancel(call.invite), call.origin, {});
}

void Callbacks::forget(const std::string& call_id) {
  const auto ended = calls_.extract(call_id);
  if (!ended) return;
  const Call& call = ended.mapped();
  if (!call.media->silent()) host_.note("the callback's media: " + call.media->text());
  ended_.add(record_of(call));
}

Node Callbacks::record_of(const Call& call) const {
  auto record = call_record(call.invite.call_id(), "callback", call.dialog ? "answered" : "ringing",
                            host_.name(), call.origin->subscriber, call.started);
  record.set("from", Node::of(call.invite.header("From")));
  record.set("uri", Node::of(call.invite.uri().text));
  record.set("media", call.media->record());
  return record;
}

void Callbacks::add_records(const Query& query, std::vector<Node>& records) const {
  ended_.add_records(query, records);
  for (const auto& [call_id, call] : calls_) {
    if (query.topic == "calls" && query.wants(call.origin->subscriber, "callback", records))
      records.push_back(record_of(call));
  }
}

}  // namespace fakeims::psap
