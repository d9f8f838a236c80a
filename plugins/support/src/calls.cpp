#include "support/calls.hpp"

#include <fmt/core.h>

#include "call.hpp"

namespace fakeims::support {
namespace {

/// RTP wants an even port. Nothing is read from it, but no other program gets the audio.
std::unique_ptr<Port> open_shared_port(Host& host) {
  const Endpoint any{listen_address(host.config()).address, 0};
  for (int tries = 64;; --tries) {
    auto port = host.transport().open(any, {});
    if (!port) throw StartError(port.error());
    if ((*port)->local().port % 2 == 0 || tries == 0) return std::move(*port);
  }
}

}  // namespace

Calls::Calls(Host& host, SipEndpoint& endpoint, Callee callee)
    : host_(host),
      endpoint_(endpoint),
      callee_(std::move(callee)),
      codecs_(codecs_of(host)),
      media_address_{listen_address(host.config()).address},
      shared_media_port_(open_shared_port(host)),
      session_interval_(std::chrono::floor<std::chrono::seconds>(
          host.config()[host.name()]["session-expires"].duration_or({}))),
      gauge_(host.metrics().gauge("calls", "Calls in progress", {{"kind", callee_.kind}})),
      setup_seconds_(host.metrics().histogram("call_setup_seconds", "From INVITE to ACK",
                                              {{"kind", callee_.kind}},
                                              {0.001, 0.005, 0.025, 0.1, 0.5, 1, 2.5, 5, 15, 60})) {
  endpoint.leave_calls_to_element();
  if (const auto* first = host.config()[host.name()].find("media-ports")) {
    media_address_.port = static_cast<std::uint16_t>(first->number(0, 65535));
  }
}

Calls::~Calls() = default;

bool Calls::has_room_for(const Incoming& invite) {
  const auto most = call_limit(host_.config());
  if (calls_.size() < most) return true;
  overloads_.add();
  endpoint_.refuse(invite, invite.transaction->response(503).add("Retry-After", "5"),
                   fmt::format("it has {} calls already (limits.calls)", most));
  return false;
}

Calls::CallPtr Calls::add_call(const std::string& call_id, Origin origin, const Flow& access,
                               const std::string& kind) {
  return calls_.emplace(call_id, std::make_shared<Call>(*this, std::move(origin), access, kind))
      ->second;
}

Calls::CallPtr Calls::add_answering(const Incoming& invite, const Manner& manner) {
  auto call = add_call(invite.request().call_id(), invite.message, invite.message->access_flow(),
                       callee_.kind);
  call->manner = manner;
  return call;
}

void Calls::answer(const Incoming& invite, const Node& rule, Manner manner) {
  if (!has_room_for(invite)) return;
  const auto call = add_answering(invite, manner);
  if (!call->begin(invite, rule)) return;
  const bool answers = rule["answer"].flag_or(true);
  if (answers && rule["accept"].flag_or(true)) call->accept();
  if (const auto* fork = rule.find("fork"); fork != nullptr && answers) {
    const Incoming again{invite.transaction->fork(invite.transaction->to_tag() + "-2"),
                         invite.message};
    manner.quiet = false;
    const auto second = add_answering(again, manner);
    second->has_bearer = false;
    call->fork = second;
    call->fork_answers = iequals(fork->text(), "answers");
    if (second->begin(again, rule)) second->proceed();
  }
  call->proceed();
}

std::unique_ptr<Media> Calls::open_media() {
  if (open_streams_ >= kMaxCallsWithMedia) return nullptr;
  if (media_address_.port == 0) return Media::open(host_, media_address_);
  // In turn, so that a late packet of one call does not count for the next.
  for (std::size_t tries = 0; tries < kMaxCallsWithMedia; ++tries) {
    const auto port =
        static_cast<std::uint16_t>(media_address_.port + 2 * (media_turn_++ % kMaxCallsWithMedia));
    if (auto media = Media::open(host_, {media_address_.address, port})) return media;
  }
  return nullptr;
}

void Calls::continue_dialog(const Incoming& incoming) {
  const auto& request = incoming.request();
  for (auto [each, end] = calls_.equal_range(request.call_id()); each != end; ++each) {
    if (const auto call = each->second; call->owns(request)) return call->continue_with(incoming);
  }
  endpoint_.refuse(incoming, 481, "no dialog has this Call-ID and these tags");
}

std::vector<Calls::CallPtr> Calls::calls_of(const std::string& subscriber) const {
  std::vector<CallPtr> chosen;
  for (const auto& [call_id, call] : calls_) {
    if (subscriber.empty() || call->subscriber().empty() || call->subscriber() == subscriber)
      chosen.push_back(call);
  }
  return chosen;
}

bool Calls::act(const Order& order, const std::string& from) {
  if (order.verb == "hangup") return hang_up(order.subscriber);
  if (order.verb == "send") return send_ordered(order, from);
  bool done = false;
  for (const auto& call : calls_of(order.subscriber)) {
    if (order.verb == "text") {
      done = call->type(order.argument) || done;
    } else if (call->confirmed()) {
      call->hold(order.verb == "hold");
      done = true;
    }
  }
  return done;
}

bool Calls::hang_up(const std::string& subscriber) {
  const auto chosen = calls_of(subscriber);
  for (const auto& call : chosen) call->hang_up();
  return !chosen.empty();
}

bool Calls::send(const std::string& subscriber, const std::string& method,
                 const std::function<void(sip::Message&)>& fill) {
  auto chosen = calls_of(subscriber);
  std::erase_if(chosen, [](const CallPtr& call) { return !call->confirmed(); });
  for (const auto& call : chosen) call->send(method, fill);
  return !chosen.empty();
}

void Calls::forget(Call& call) {
  if (call.placed) --placed_;
  if (call.is_listed()) ended_.add(call.record());
  for (auto [each, end] = calls_.equal_range(call.first_invite().call_id()); each != end; ++each) {
    if (each->second.get() != &call) continue;
    calls_.erase(each);
    return;
  }
}

void Calls::add_records(const Query& query, std::vector<Node>& records) const {
  ended_.add_records(query, records);
  if (query.topic != "calls") return;
  for (const auto& [call_id, call] : calls_) {
    if (query.wants(call->subscriber(), call->kind(), records)) records.push_back(call->record());
  }
}

}  // namespace fakeims::support
