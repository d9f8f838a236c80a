#include "psap.hpp"

#include <fmt/core.h>

#include "body/location.hpp"
#include "ecall/blocks.hpp"
#include "ecall/msd.hpp"
#include "ims/directory.hpp"
#include "support/calls.hpp"
#include "support/instant_message.hpp"

namespace fakeims::psap {
namespace {

using namespace support;

/// TS 34.229-1 A.2.6, conditions A4, A7 and A8.
Callee answering_point(const Config& config) {
  const auto& numbers = config.derived<ims::Directory>().emergency_numbers();
  return {"emergency",
          kEcscfHost,
          "sip:psap@other.com",
          fmt::format("<sip:orig@{};lr>", kEcscfHost),
          fmt::format("<tel:{}>", numbers.empty() ? "112" : numbers[0]),
          true};
}

/// The E-CSCF and the answering point in one. It never challenges a call.
class Psap final : public Element {
 public:
  explicit Psap(Host& host) : host_(host) {
    // So that the metric is there before the first callback.
    host.metrics().gauge("calls", "Calls in progress", {{"kind", "callback"}});
  }

  void receive(const Delivery& delivery) override {
    const auto message = SipMessage::from(delivery.message);
    if (!message) return;
    const auto ack = acknowledger(*message->sip, delivery.rule);
    const auto incoming = endpoint_.take(message, delivery.rule, ack);
    if (!incoming) return;
    const auto& request = incoming->request();
    if (request.has("Geolocation")) show_location(request);
    show_msd(request);
    if (request.to().tag().empty() && request.method() == "INVITE") {
      if (!message->access.subscriber.empty()) last_caller_ = message->access.subscriber;
      // TS 34.229-1 C.47: an eCall is answered at once.
      return calls_.answer(*incoming, delivery.rule, {.quiet = ack != nullptr, .decorate = ack});
    }
    const auto package = sip::TokenValue::parse(request.header("Info-Package")).token;
    if (request.method() == "INFO" && !package.empty() && !iequals(package, ecall::kMsdName)) {
      // RFC 6086 4.2.2.
      return endpoint_.refuse(
          *incoming, incoming->transaction->response(469).add("Recv-Info", ecall::kMsdName),
          "unknown INFO package");
    }
    if (request.to().tag().empty() && request.method() == "MESSAGE") {
      if (const auto text = message_text(request); !text.empty()) host_.note("text: " + text);
      return incoming->transaction->respond(200);
    }
    calls_.continue_dialog(*incoming);
  }

  bool act(const Order& order) override {
    if (order.verb == "callback")
      return call_back(order.subscriber.empty() ? last_caller_ : order.subscriber);
    if (order.verb == "request-msd") return request_data(order.subscriber, ecall::kMsdData);
    if (order.verb == "request-data") return request_data(order.subscriber, order.argument);
    return calls_.act(order, callee_.asserted_identity);
  }

  void add_records(const Query& query, std::vector<Node>& records) const override {
    calls_.add_records(query, records);
  }

 private:
  /// RFC 7090.
  bool call_back(const std::string& name) {
    const auto subscriber = host_.config().derived<ims::Directory>().by_name(name);
    return subscriber && calls_.place({.subscriber = subscriber->id,
                                       .from = callee_.asserted_identity,
                                       .asserted_identity = callee_.asserted_identity,
                                       .kind = "callback",
                                       .decorate = [](sip::Message& invite) {
                                         invite.add("Priority", "psap-callback");
                                       }});
  }

  /// TS 34.229-1 A.2.20.
  bool request_data(const std::string& subscriber, const std::string& datatype) {
    return calls_.send(subscriber, "INFO", [this, datatype](sip::Message& info) {
      ecall::mark_as_package(info);
      ecall::attach_request(info, content_id(), datatype);
    });
  }

  std::string content_id() { return host_.random().token(12) + "@psap.invalid"; }

  /// What an eCall adds to its final response (RFC 8147 6); null for any other request. An MSD
  /// that cannot be used gets a negative ack, and the call is answered all the same.
  std::function<void(sip::Message&)> acknowledger(const sip::Message& request, const Node& rule) {
    const auto msd = request.is_request() && request.method() == "INVITE" ? ecall::any_msd(request)
                                                                          : std::nullopt;
    if (!msd) return nullptr;
    const auto usual = ecall::Msd::decode(msd->content) ? "positive" : "negative";
    return [this, id = msd->id,
            style = lower(rule["msd-ack"].text_or(usual))](sip::Message& response) {
      const int status = response.status();
      if (status == 200) response.add("Recv-Info", ecall::kMsdName);
      if (style == "none" || (status != 200 && status != 486 && status != 600 && status != 603))
        return;
      // TS 34.229-1 A.3.1 A12, A.2.21 to A.2.23.
      response.set("Recv-Info", ecall::kMsdName)
          .set("Accept", join({sdp::kType, body::kPidfType, ecall::kControlType, ecall::kMsdType}));
      ecall::attach_ack(response, style == "positive", id, content_id());
    };
  }

  void show_msd(const sip::Message& request) {
    const auto part = ecall::any_msd(request);
    if (!part) return;
    const auto msd = ecall::Msd::decode(part->content);
    host_.note(fmt::format("MSD of {} bytes: {}", part->content.size(),
                           msd ? msd->text() : "it does not decode: " + msd.error()));
  }

  void show_location(const sip::Message& request) {
    const auto location = body::location_by_value(request);
    host_.note(location ? "location: " + location->text()
                        : fmt::format("no location by value in {}: {}",
                                      join(body::geolocation_urls(request)), location.error()));
  }

  Host& host_;
  SipEndpoint endpoint_{host_};
  Callee callee_ = answering_point(host_.config());
  Calls calls_{host_, endpoint_, callee_};
  std::string last_caller_;
};

}  // namespace

std::unique_ptr<Element> make_element(Host& host) { return std::make_unique<Psap>(host); }

}  // namespace fakeims::psap
