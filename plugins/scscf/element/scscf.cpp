#include "scscf.hpp"

#include <fmt/core.h>

#include "message_centre.hpp"
#include "registrar.hpp"
#include "sip/option_tags.hpp"
#include "support/calls.hpp"

namespace fakeims::scscf {
namespace {

using namespace support;

/// TS 34.229-1 A.2.3.
Callee ordinary_callee() {
  return {"ordinary", kScscfHost, "sip:callee@other.com",
          fmt::format("<sip:pcscf.other.com;lr>, <sip:scscf.other.com;lr>, <sip:orig@{};lr>",
                      kScscfHost)};
}

/// Who calls, when a scenario has the network call.
constexpr const char* kOrdinaryCaller = "<sip:caller@3gpp.org>";

/// Hands each request to the registrar or to the far end of ordinary calls.
class Scscf final : public Element {
 public:
  explicit Scscf(Host& host) : host_(host), directory_(host.config().derived<ims::Directory>()) {
    registrar_.on_end = [this](const std::string& subscriber) { calls_.end_relayed(subscriber); };
    endpoint_.locate = [this](const SipMessagePtr& request, Callback departed) {
      terminate(*request, kScscf, std::move(departed));
    };
  }

  void receive(const Delivery& delivery) override {
    const auto message = SipMessage::from(delivery.message);
    if (message && delivery.from == kPsap) return terminate(*message, kPsap, {});
    const auto incoming = message ? endpoint_.take(message, delivery.rule) : std::nullopt;
    if (!incoming) return;
    const auto& request = incoming->request();
    auto& transaction = *incoming->transaction;
    if (const auto tags = sip::unsupported_tags(request, "Require"); !tags.empty()) {
      return endpoint_.refuse(*incoming, transaction.response(420).add("Unsupported", join(tags)),
                              "it requires an unknown extension");
    }
    const auto& method = request.method();
    if (method == "REGISTER") return registrar_.on_register(*incoming, delivery.rule);
    if (method == "SUBSCRIBE") return registrar_.on_subscribe(*incoming);
    if (!request.to().tag().empty()) return calls_.continue_dialog(*incoming);
    if (registrar_.find(message->access.subscriber) == nullptr) {
      return endpoint_.refuse(*incoming, 403, "the registration has expired");
    }
    if (method == "INVITE") return on_invite(*incoming, delivery.rule);
    if (method == "MESSAGE") return messages_.on_message(*incoming, delivery.rule);
    // TS 34.229-1 C.5: no event is served, and the UE is not to try again during a test.
    if (method == "PUBLISH")
      return transaction.respond(transaction.response(503).add("Retry-After", "7200"));
    if (contains({"BYE", "PRACK", "UPDATE", "INFO", "NOTIFY"}, method)) {
      return calls_.continue_dialog(*incoming);
    }
    transaction.respond(transaction.response(contains(sip::known_methods(), method) ? 405 : 501)
                            .add("Allow", kAllow));
  }

  bool act(const Order& order) override {
    if (order.verb == "send" && order.in && registrar_.send_in_subscription(order)) return true;
    if (contains({"hangup", "hold", "resume", "send"}, order.verb))
      return calls_.act(order, kOrdinaryCaller);
    if (order.verb == "call") {
      const auto words = split(order.argument, '-');
      return calls_.place({.subscriber = order.subscriber,
                           .from = kOrdinaryCaller,
                           .asserted_identity = kOrdinaryCaller,
                           .preconditions = !icontains(words, "plain"),
                           .video = icontains(words, "video"),
                           .mtsi = icontains(words, "mtsi"),
                           .evs = icontains(words, "evs"),
                           .reserved = icontains(words, "reserved")});
    }
    if (order.verb == "sms") return messages_.send_text(order.subscriber, order.argument);
    if (order.verb == "reauthenticate") return registrar_.reauthenticate(order.subscriber);
    return registrar_.deregister(order.subscriber,
                                 order.argument.empty() ? "rejected" : order.argument,
                                 order.verb == "terminate" ? Ending::of_all : Ending::of_binding);
  }

  void add_records(const Query& query, std::vector<Node>& records) const override {
    calls_.add_records(query, records);
    registrar_.add_records(query, records);
  }

 private:
  void on_invite(const Incoming& invite, const Node& rule) {
    const auto callee = registrar_.owner_of(invite.request().uri());
    // A rule that says how it is answered speaks for the far end.
    const bool scripted = invite.script || rule.find("fork") != nullptr ||
                          rule.find("answer") != nullptr || rule.find("accept") != nullptr;
    if (scripted || callee == invite.message->access.subscriber ||
        registrar_.find(callee) == nullptr)
      return calls_.answer(invite, rule);
    calls_.relay(invite, rule, callee);
  }

  /// Passes a request for a subscriber on to the normal contact, or else to the emergency one.
  void terminate(const SipMessage& message, const char* sender, Callback departed) {
    const auto* binding = registrar_.find(message.subscriber);
    if (binding == nullptr) binding = registrar_.find(message.subscriber, true);
    if (binding == nullptr) {
      if (message.name == "ACK") return;
      host_.note(fmt::format("refuses {}: {} is not registered", message.name, message.subscriber));
      auto refusal = sip::Message::response(*message.sip, 480, host_.name());
      return host_.send(
          sender, std::make_shared<SipMessage>(sip::share(std::move(refusal)), message.origin()),
          {});
    }
    auto origin = std::make_shared<SipMessage>(*message.origin());
    origin->flow = binding->flow;
    origin->access = binding->access;
    auto request = *message.sip;
    if (request.uri().host == directory_.domain() || directory_.by_identity(request.uri()))
      request.set_uri(binding->contact_uri());
    host_.send(kPcscf, std::make_shared<SipMessage>(sip::share(std::move(request)), origin),
               std::move(departed));
  }

  Host& host_;
  const ims::Directory& directory_;
  SipEndpoint endpoint_{host_};
  Registrar registrar_{host_, endpoint_};
  MessageCentre messages_{host_, endpoint_, registrar_};
  Calls calls_{host_, endpoint_, ordinary_callee()};
};

}  // namespace

std::unique_ptr<Element> make_element(Host& host) { return std::make_unique<Scscf>(host); }

}  // namespace fakeims::scscf
