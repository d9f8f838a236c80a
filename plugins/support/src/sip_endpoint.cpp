#include "support/sip_endpoint.hpp"

#include <fmt/core.h>

#include "support/edits.hpp"
#include "support/limits.hpp"
#include "support/respond.hpp"

namespace fakeims::support {

namespace {

/// An emergency registration, or what lets a call go on and end.
bool is_urgent(const SipMessage& request) {
  const auto& method = request.sip->method();
  if (method == "REGISTER") return request.access.emergency;
  return method != "SUBSCRIBE" && !request.sip->to().tag().empty();
}

}  // namespace

Origin way_to_subscriber(const std::string& subscriber) {
  auto origin = std::make_shared<SipMessage>(sip::share({}));
  origin->ue = origin->subscriber = origin->access.subscriber = subscriber;
  return origin;
}

Setting sip_timer_setting() {
  const auto timer = [](const char* id, const char* description, const char* example) {
    return Setting{.id = id,
                   .type = Setting::Type::duration,
                   .description = description,
                   .example = example,
                   .verify = [](const Node& value) {
                     if (value.duration() < std::chrono::milliseconds(1) ||
                         value.duration() > std::chrono::hours(1)) {
                       value.fail("a SIP timer is from 1ms to 1h");
                     }
                   }};
  };
  return {.id = "sip-timers",
          .type = Setting::Type::map,
          .description = "The timers of RFC 3261, with the defaults of TS 24.229 7.7",
          .children = {timer("t1", "The first retransmission; 64 times this is the time-out", "2s"),
                       timer("t2", "The longest gap between retransmissions", "16s")}};
}

sip::Timers sip_timers(const Config& config) {
  const sip::Timers defaults;
  const auto& timers = config["sip-timers"];
  return {timers["t1"].duration_or(defaults.t1), timers["t2"].duration_or(defaults.t2)};
}

SipEndpoint::SipEndpoint(Host& host, Forward forward)
    : host_(host),
      forward_(std::move(forward)),
      most_(transaction_limit(host.config())),
      overloads_(overload_counter(host, "transactions")),
      transactions_(host.clock(), sip_timers(host.config())) {}

bool SipEndpoint::absorb(const SipMessagePtr& request) {
  // Making a path costs more than all the rest.
  return transactions_.may_absorb(*request->sip, request->transaction) &&
         transactions_.absorb(request->sip, path_to(request));
}

std::optional<Incoming> SipEndpoint::take(const SipMessagePtr& message, const Node& rule,
                                          const std::function<void(sip::Message&)>& decorate) {
  const auto& content = *message->sip;
  if (!content.is_request()) {
    if (!transactions_.receive(content)) host_.note(message->name + " answers no request");
    return std::nullopt;
  }
  if (absorb(message)) return std::nullopt;
  if (content.method() == "ACK") {
    host_.note("this ACK matches no INVITE by Call-ID, tags and CSeq");
    return std::nullopt;
  }
  auto tag = concat({host_.name(), "-", host_.random().token(12)});
  if (transactions_.size() >= most_ &&
      (!is_urgent(*message) || transactions_.size() >= most_ + reserve_of(most_))) {
    const auto reason = fmt::format("it has {} transactions already (limits.transactions)", most_);
    host_.note(fmt::format("refuses {}: {}", message->name, reason));
    overloads_.add();
    auto refusal = sip::Message::response(content, 503, tag).add("Retry-After", "5");
    path_to(message).send(sip::share(explained(std::move(refusal), reason)), {});
    return std::nullopt;
  }
  const bool merged = transactions_.is_merged(content);
  Incoming incoming{transactions_.accept(message->sip, path_to(message), std::move(tag)), message};
  if (!incoming.transaction) return std::nullopt;
  if (merged) {
    refuse(incoming, 482, "this INVITE has come before, with another branch (RFC 3261 8.2.2.2)");
    return std::nullopt;
  }
  const auto* respond = message->script ? message->script.get() : rule.find("respond");
  if (respond != nullptr && has_calls_ && lets_call_go_on(content, *respond)) {
    incoming.script = std::make_shared<Node>(*respond);
  } else if (respond != nullptr) {
    auto response =
        scripted_response(*incoming.transaction, *respond, message->access_flow().local.address);
    if (decorate) decorate(response);
    incoming.transaction->respond(std::move(response));
    return std::nullopt;
  }
  if (content.method() == "CANCEL") {
    refuse(incoming, 481, "this CANCEL matches no INVITE");
    return std::nullopt;
  }
  return incoming;
}

void SipEndpoint::refuse(const Incoming& incoming, int status, const std::string& reason) {
  refuse(incoming, incoming.transaction->response(status), reason);
}

void SipEndpoint::refuse(const Incoming& incoming, sip::Message response,
                         const std::string& reason) {
  host_.note(fmt::format("refuses {}: {}", incoming.message->name, reason));
  incoming.transaction->respond(explained(std::move(response), reason));
}

const Node& SipEndpoint::rule_for(const Incoming& incoming, const sip::Message& response) {
  const sip::MessagePtr borrowed(sip::MessagePtr{}, &response);
  return host_.rule_for_sending(SipMessage(borrowed, incoming.message));
}

std::string SipEndpoint::via(const char* node) {
  return fmt::format("SIP/2.0/UDP {};branch={}{}", node, sip::kBranchCookie,
                     host_.random().token());
}

void SipEndpoint::send(sip::Message request, const Origin& origin,
                       sip::Transactions::OnResponse on_response, bool ends_registration) {
  transactions_.send(std::move(request), path_to(origin, ends_registration),
                     std::move(on_response));
}

void SipEndpoint::send_ack(const sip::Message& ack, const Origin& origin) {
  path_to(origin).send(sip::share(ack), {});
}

sip::Path SipEndpoint::path_to(const Origin& origin, bool ends_registration) {
  auto send = [this, origin, ends_registration](const sip::MessagePtr& content, Callback departed) {
    auto message = std::make_shared<SipMessage>(content, origin);
    message->ends_registration = ends_registration;
    if (forward_) return forward_(message, std::move(departed));
    if (const auto& rule = host_.rule_for_sending(*message); edits_messages(rule))
      message->sip = sip::share(edited(*content, rule));
    const bool knows_way = origin->flow || origin->cause;
    if (!knows_way && locate) return locate(message, std::move(departed));
    host_.send(knows_way ? kPcscf : kScscf, std::move(message), std::move(departed));
  };
  // The P-CSCF answers on the SAs that the request came on, also where they have ended since.
  return {origin->access_flow().reliable(), std::move(send), static_cast<bool>(forward_)};
}

}  // namespace fakeims::support
