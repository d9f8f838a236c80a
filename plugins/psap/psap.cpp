#include "psap.hpp"

#include <fmt/core.h>

#include "body/location.hpp"
#include "ims/directory.hpp"
#include "support/calls.hpp"

namespace fakeims::psap {
namespace {

using namespace support;

/// TS 34.229-1 A.2.6, conditions A4, A7 and A8.
Callee answering_point(const Config& config) {
  const auto& numbers = config.derived<ims::Directory>().emergency_numbers();
  return {"emergency", kEcscfHost, "sip:psap@other.com",
          fmt::format("<sip:orig@{};lr>", kEcscfHost),
          fmt::format("<tel:{}>", numbers.empty() ? "112" : numbers[0])};
}

/// The E-CSCF and the answering point in one. It never challenges a call.
class Psap final : public Element {
 public:
  explicit Psap(Host& host) : host_(host) {}

  void receive(const Delivery& delivery) override {
    const auto message = SipMessage::from(delivery.message);
    const auto incoming = message ? endpoint_.take(message, delivery.rule) : std::nullopt;
    if (!incoming) return;
    const auto& request = incoming->request();
    if (request.has("Geolocation")) show_location(request);
    if (request.to().tag().empty() && request.method() == "INVITE") {
      return calls_.answer(*incoming, delivery.rule);
    }
    if (request.to().tag().empty() && request.method() == "MESSAGE") {
      return incoming->transaction->respond(200);
    }
    calls_.continue_dialog(*incoming);
  }

  bool act(const Order& order) override { return calls_.hang_up(order.subscriber); }

 private:
  void show_location(const sip::Message& request) {
    const auto location = body::location_by_value(request);
    host_.note(location ? "location: " + location->text()
                        : fmt::format("no location by value in {}: {}",
                                      join(body::geolocation_urls(request)), location.error()));
  }

  Host& host_;
  SipEndpoint endpoint_{host_};
  Calls calls_{host_, endpoint_, answering_point(host_.config())};
};

}  // namespace

std::unique_ptr<Element> make_element(Host& host) { return std::make_unique<Psap>(host); }

}  // namespace fakeims::psap
