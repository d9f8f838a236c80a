#include "reference/short_messages.hpp"

namespace fakeims::ue {
namespace {

/// What its card names as the service centre.
constexpr const char* kServiceCentre = "+15550100900";
/// TR1M (TS 24.011 10).
constexpr Duration kSubmitReportTime = std::chrono::seconds(40);

}  // namespace

void ShortMessages::submit(std::string_view argument) {
  auto parts = sms::submits_for(argument, ++texts_);
  if (!parts) return stack_.write_log("sends no short message: " + parts.error());
  waiting_.insert(waiting_.end(), parts->begin(), parts->end());
  proceed();
}

void ShortMessages::proceed() {
  if (waiting_.empty() || !submitted_.empty() || !registration_.registered()) return;
  waiting_.front().reference = ++reference_;
  auto message = request(concat({"tel:", kServiceCentre}),
                         {.uplink = true,
                          .reference = reference_,
                          .tpdu = waiting_.front(),
                          .centre = sms::Number::dialled(kServiceCentre).value_or(sms::Number{})});
  submitted_ = message.call_id();
  report_timer_ =
      stack_.clock().after(kSubmitReportTime, [this] { conclude("no submit report", false); });
  stack_.send({Stage::sms_submit, std::move(message), registration_.link()},
              [this](const sip::Message& response) {
                if (response.call_id() != submitted_) return;
                if (response.status() >= 300 || stack_.does("sms-parts-at-once"))
                  conclude(response.name(), response.is_success());
              });
}

/// Where one part fails, the rest of its text is not sent.
void ShortMessages::conclude(const std::string& outcome, bool accepted) {
  stack_.write_log("its short message got " + outcome);
  submitted_.clear();
  report_timer_.cancel();
  const auto part = waiting_.front().data.part();
  if (stack_.does("sms-first-part-only")) accepted = false;
  waiting_.erase(waiting_.begin(),
                 waiting_.begin() + 1 + (part && !accepted ? part->count - part->number : 0));
  proceed();
}

void ShortMessages::receive(sip::ServerTransaction& transaction) {
  const auto& message = transaction.request();
  const auto type = sip::TokenValue::parse(message.header("Content-Type")).token;
  if (type == "text/plain") {
    stack_.write_log("shows the text: " + message.body());
    return transaction.respond(200);
  }
  if (type != sms::kType) {
    return transaction.respond(
        transaction.response(415).add("Accept", concat({sms::kType, ", text/plain"})));
  }
  const auto decoded = sms::decode(message.body(), false);
  if (!decoded.error.empty() && decoded.cause == 0) return transaction.respond(400);
  const auto& tpdu = decoded.rpdu.tpdu;
  if ((stack_.does("refuses-status-report") && tpdu &&
       tpdu->type == sms::Tpdu::Type::status_report) ||
      (stack_.does("refuses-rp-error") && decoded.rpdu.type == sms::Rpdu::Type::error))
    return transaction.respond(488);
  if (!decoded.rpdu.is_report()) {
    transaction.respond(200);
    return acknowledge(message, decoded);
  }
  if (stack_.does("sms-parts-at-once")) return transaction.respond(200);
  // 5.3.1.2.
  if (submitted_.empty() || message.header("In-Reply-To") != submitted_)
    return transaction.respond(488);
  transaction.respond(200);
  conclude(decoded.rpdu.name(), decoded.rpdu.type == sms::Rpdu::Type::ack);
}

/// 5.3.2.4.
void ShortMessages::acknowledge(const sip::Message& delivery, const sms::Decoded& decoded) {
  if (!registration_.registered()) return;
  auto report = decoded.rpdu.report(decoded.cause);
  if (const auto& tpdu = decoded.rpdu.tpdu) {
    if (tpdu->carries_text()) stack_.write_log("shows the text: " + tpdu->data.text());
    report.tpdu = {.type = sms::Tpdu::Type::deliver_report};
  }
  const auto asserted = delivery.addresses("P-Asserted-Identity");
  auto message = request((asserted.empty() ? delivery.from() : asserted[0]).uri.text, report);
  message.add("In-Reply-To", delivery.call_id());
  stack_.send({Stage::sms_report, std::move(message), registration_.link()});
}

sip::Message ShortMessages::request(const std::string& uri, const sms::Rpdu& rpdu) {
  const auto& link = registration_.link();
  auto message = stack_.new_request("MESSAGE", uri, link,
                                    "<" + registration_.associated().at(0) + ">", "<" + uri + ">");
  auto routes = registration_.service_route();
  routes.insert(routes.begin(), link.route());
  message.add("Route", join(routes));
  Stack::add_access_headers(message, link);
  message.set_body(sms::kType, rpdu.encode());
  return message;
}

}  // namespace fakeims::ue
