#include "message_centre.hpp"

#include <fmt/core.h>

#include "support/instant_message.hpp"

namespace fakeims::scscf {
namespace {

using support::Incoming;

constexpr const char* kDefaultCentre = "+15550100900";
constexpr const char* kDefaultSender = "+15550100199";
constexpr const char* kUtf8Text = "text/plain;charset=UTF-8";
constexpr std::size_t kMaxCollected = 1000;
constexpr Duration kCollectingTime = std::chrono::minutes(10);
/// The network has no calendar, so that a seed repeats a run.
constexpr std::chrono::sys_days kFirstDay = std::chrono::year{2025} / 1 / 1;

sms::Number configured_number(const Host& host, const char* key, const char* fallback) {
  return sms::Number::or_name(host.config()[host.name()][key].text_or(fallback))
      .value_or(sms::Number{});
}

/// RFC 3261 16.7 step 6; RFC 4320 4.2.
sip::Message passed_back(const sip::ServerTransaction& transaction, const sip::Message& outcome) {
  const int status = outcome.status() == 503   ? 500
                     : outcome.status() == 408 ? 480
                                               : outcome.status();
  auto response = transaction.response(status);
  if (status == outcome.status()) response.set_reason(outcome.reason());
  for (const char* name : {"Accept", "Allow", "Retry-After", "Unsupported", "Warning"})
    response.set_list(name, outcome.lines(name));
  return response;
}

}  // namespace

void describe_messages(Description& description) {
  using Type = Setting::Type;
  description.settings.insert(
      description.settings.end(),
      {{.id = "sms-centre",
        .description = "The service centre's number in the short messages that it delivers",
        .example = fmt::format(R"("{}")", kDefaultCentre),
        .verify =
            [](const Node& value) {
              if (!sms::Number::dialled(value.text())) value.fail("this must be 1 to 20 digits");
            }},
       {.id = "sms-sender",
        .description = "The number, or the name of up to 11 characters, from which the action sms "
                       "sends its text",
        .example = fmt::format(R"("{}")", kDefaultSender),
        .verify =
            [](const Node& value) {
              if (!sms::Number::or_name(value.text()))
                value.fail("this must be 1 to 20 digits, or 1 to 11 characters of GSM 7-bit");
            }},
       {"sms-reference",
        Type::choice,
        "The size of the reference that joins the parts of a long text",
        "8-bit",
        {"8-bit", "16-bit"}}});
  description.behaviours.push_back(
      {{.id = "rp-error",
        .type = Type::number,
        .description = "Answers a short message or an RP-SMMA with RP-ERROR and this cause",
        .example = "38",
        .least = 1,
        .most = 127},
       Point::receives,
       {"MESSAGE"}});
  description.behaviours.push_back(
      {{"status-report", Type::flag,
        "Sends a status report for a short message, or none, whatever the UE asked for", "true"},
       Point::receives,
       {"MESSAGE"}});
  description.actions.push_back(
      {.id = "sms",
       .description = "Sends this text: as SMS, or as text/plain to a UE without +g.3gpp.smsip",
       .arguments = {"?*"},
       .takes_text = true});
}

MessageCentre::MessageCentre(Host& host, support::SipEndpoint& endpoint, const Registrar& registrar)
    : host_(host),
      endpoint_(endpoint),
      registrar_(registrar),
      directory_(host.config().derived<ims::Directory>()),
      own_sender_(configured_number(host, "sms-sender", kDefaultSender)),
      wide_references_(iequals(host.config()[host.name()]["sms-reference"].text_or(""), "16-bit")),
      sender_(host, endpoint, registrar),
      delivery_(host, sender_, configured_number(host, "sms-centre", kDefaultCentre)),
      collected_(kMaxCollected, kCollectingTime) {}

void MessageCentre::on_message(const Incoming& incoming, const Node& rule) {
  if (const auto bytes = support::sms_body(incoming.request()))
    return on_sms(incoming, sms::decode(*bytes, true), rule);
  const auto recipient = registrar_.owner_of(incoming.request().uri());
  if (registrar_.find(recipient) != nullptr) return relay(incoming, recipient);
  incoming.transaction->respond(202);
}

bool MessageCentre::send_text(const std::string& subscriber, const std::string& text) {
  bool sent = false;
  for (const auto& each : registrar_.registered(subscriber)) {
    if (registrar_.find(each)->takes_sms()) {
      sent = send_as_sms(each, own_sender_, text, {}) || sent;
    } else if (text.size() <= sip::kMaxMessageSize / 2) {
      const auto number = sms::Number::dialled(own_sender_.text());
      send_as_is(each,
                 number ? fmt::format("sip:{}@{}", number->text(), directory_.domain()) : kGateway,
                 kUtf8Text, text, {});
      sent = true;
    }
  }
  return sent;
}

/// TS 24.011 9.3.
void MessageCentre::on_sms(const Incoming& incoming, const sms::Decoded& decoded,
                           const Node& rule) {
  const auto& rpdu = decoded.rpdu;
  const auto refuse = [&](std::uint8_t cause, const std::string& reason) {
    host_.note(fmt::format("refuses the short message with RP-ERROR {}: {}", cause, reason));
    answer(incoming, rpdu.report(cause));
  };
  if (decoded.cause != 0) return refuse(decoded.cause, decoded.error);
  if (rpdu.is_report()) return on_report(incoming, decoded);
  if (!decoded.error.empty()) return endpoint_.refuse(incoming, 400, decoded.error);
  if (const auto* cause = rule.find("rp-error"))
    return answer(incoming, rpdu.report(static_cast<std::uint8_t>(cause->number(1, 127))));
  if (rpdu.type == sms::Rpdu::Type::smma) {
    return answer(incoming, rpdu.report(), [this, id = incoming.message->access.subscriber] {
      delivery_.memory_available(id);
    });
  }
  if (rpdu.tpdu->type == sms::Tpdu::Type::command)
    return refuse(sms::kNotImplemented, "no SMS-COMMAND is carried out");
  if (!delivery_.has_room(registrar_.owner_of(rpdu.tpdu->number.text()), 1))
    return refuse(sms::kCongestion, "too many short messages wait for their delivery");
  on_submit(incoming, rpdu, rule);
}

/// Even a flawed report ends the wait for it.
void MessageCentre::on_report(const Incoming& incoming, const sms::Decoded& decoded) {
  auto then = delivery_.take_report(incoming.message->access.subscriber, decoded.rpdu);
  if (!decoded.error.empty()) {
    endpoint_.refuse(incoming, 400, decoded.error);
    if (then) then();
  } else if (then) {
    incoming.transaction->respond(incoming.transaction->response(202), std::move(then));
  } else {
    endpoint_.refuse(incoming, 488,
                     fmt::format("no short message with the RP reference {} awaits a report",
                                 decoded.rpdu.reference));
  }
}

void MessageCentre::on_submit(const Incoming& incoming, const sms::Rpdu& data, const Node& rule) {
  const auto& sender = incoming.message->access.subscriber;
  const auto& submit = *data.tpdu;
  auto report = data.report();
  report.tpdu = {.type = sms::Tpdu::Type::submit_report, .timestamp = timestamp()};

  // The status report follows both the submit report's answer and the outcome.
  const auto status =
      std::make_shared<SmsDelivery::Item>(SmsDelivery::Item{{.type = sms::Tpdu::Type::status_report,
                                                             .number = submit.number,
                                                             .reference = submit.reference,
                                                             .timestamp = report.tpdu->timestamp},
                                                            "status",
                                                            {},
                                                            incoming.request().uri().text});
  const Callback step = [this, sender, status, left = std::make_shared<int>(2),
                         wanted = rule["status-report"].flag_or(submit.wants_status)] {
    if (--*left == 0 && wanted) delivery_.deliver(sender, {*status});
  };
  answer(incoming, report, step);
  pass_on(sender, registrar_.owner_of(submit.number.text()), submit,
          [this, status, step](sms::Status outcome) {
            status->tpdu.status = outcome;
            status->tpdu.discharged = timestamp();
            step();
          });
}

/// TS 34.229-1 A.7.4.
void MessageCentre::answer(const Incoming& incoming, const sms::Rpdu& report, Callback then) {
  incoming.transaction->respond(
      incoming.transaction->response(202),
      [this, asked = incoming.message, body = report.encode(), next = std::move(then)] {
        const auto* binding = registrar_.find(asked->access.subscriber);
        if (binding == nullptr) return;
        auto request = sender_.request(*binding, kGateway, asked->sip->uri().text);
        request.add("In-Reply-To", asked->sip->call_id())
            .add("Request-Disposition", "fork")
            .set_body(sms::kType, body);
        sender_.send(std::move(request), *binding, [next](const sip::Message&) {
          if (next) next();
        });
      });
}

void MessageCentre::pass_on(const std::string& sender, const std::string& recipient,
                            const sms::Tpdu& submit, OnStatus on_status) {
  const auto part = submit.data.part();
  const auto key = part ? sms::Reassembly::key(*part, sender, submit.number.text()) : "";
  const auto now = host_.clock().now();
  Collected alone;
  auto* whole = part ? collected_.find(key, now) : &alone;
  if (whole == nullptr) whole = &collected_.store(key, {}, now);
  whole->parts.add(submit.data);

  const auto* binding = registrar_.find(recipient);
  const bool as_text = binding != nullptr && !binding->takes_sms();
  if (as_text) whole->waiting[part ? part->number : 1] = on_status;
  if (whole->parts.complete()) {
    const auto done = std::move(*whole);
    collected_.erase(key);
    const auto text = done.parts.text();
    if (part && !text.empty())
      host_.note(fmt::format(R"(has all {} parts: "{}")", part->count, text));
    if (as_text) {
      const bool is_data = submit.data.alphabet() == sms::Alphabet::data;
      send_as_is(recipient, std::string(registrar_.find(sender)->identities[0]),
                 is_data ? "application/octet-stream" : kUtf8Text,
                 is_data ? done.parts.data() : text, [waiting = done.waiting](sms::Status outcome) {
                   for (const auto& [number, tell] : waiting) tell(outcome);
                 });
    }
  }
  if (as_text) return;
  // Any other number stands for a phone that takes it.
  if (binding == nullptr)
    return on_status(recipient.empty() ? sms::kReceived : sms::kNotObtainable);
  delivery_.deliver(recipient, {{{.type = sms::Tpdu::Type::deliver,
                                  .number = number_of(sender),
                                  .data = submit.data,
                                  .protocol = submit.protocol,
                                  .wants_status = submit.wants_status,
                                  .timestamp = timestamp()},
                                 "from " + sender,
                                 std::move(on_status)}});
}

void MessageCentre::relay(const Incoming& incoming, const std::string& recipient) {
  const auto& sender = incoming.message->access.subscriber;
  const auto& binding = *registrar_.find(recipient);
  auto request = sender_.forwarded(incoming.request(), *registrar_.find(sender), binding);
  const bool may_convert = binding.takes_sms() && request.has("P-Asserted-Identity");
  sender_.send(std::move(request), binding,
               [this, incoming, recipient, may_convert](const sip::Message& outcome) {
                 // A phone may know nothing but SMS.
                 const auto text = outcome.status() == 415 && may_convert
                                       ? support::message_text(incoming.request())
                                       : "";
                 const auto tell = [transaction = incoming.transaction](sms::Status status) {
                   transaction->respond(status == sms::kReceived ? 200 : 480);
                 };
                 const auto from = number_of(incoming.message->access.subscriber);
                 if (text.empty() || !send_as_sms(recipient, from, text, tell))
                   incoming.transaction->respond(passed_back(*incoming.transaction, outcome));
               });
}

bool MessageCentre::send_as_sms(const std::string& recipient, const sms::Number& from,
                                const std::string& text, OnStatus on_status) {
  const auto series = std::to_string(++texts_sent_);
  const auto worst = std::make_shared<sms::Status>(sms::kReceived);
  const auto note_status = [worst](sms::Status status) { *worst = std::max(*worst, status); };
  std::vector<SmsDelivery::Item> items;
  for (auto& data : sms::segment(text, texts_sent_, wide_references_)) {
    items.push_back({{.type = sms::Tpdu::Type::deliver,
                      .number = from,
                      .data = std::move(data),
                      .timestamp = timestamp()},
                     series,
                     note_status});
  }
  if (items.empty()) {
    host_.note(fmt::format("cannot send a text that takes more than {} parts", sms::kMaxParts));
    return false;
  }
  items.back().on_status = [worst, tell = std::move(on_status)](sms::Status status) {
    if (tell) tell(std::max(*worst, status));
  };
  return delivery_.deliver(recipient, std::move(items));
}

void MessageCentre::send_as_is(const std::string& recipient, const std::string& from,
                               const char* type, std::string content, OnStatus on_status) {
  const auto& binding = *registrar_.find(recipient);
  auto request = sender_.request(binding, from, from);
  request.set_body(type, std::move(content));
  sender_.send(std::move(request), binding,
               [tell = std::move(on_status)](const sip::Message& response) {
                 if (!tell) return;
                 if (response.is_success()) return tell(sms::kReceived);
                 tell(response.status() == 408 ? sms::kNotObtainable : sms::kRejectedByRecipient);
               });
}

sms::Number MessageCentre::number_of(const std::string& subscriber) const {
  const auto known = directory_.by_name(subscriber);
  return sms::Number::dialled(known ? known->msisdn : "").value_or(sms::Number{});
}

sms::Bytes MessageCentre::timestamp() {
  return sms::timestamp_of(kFirstDay +
                           std::chrono::floor<std::chrono::seconds>(host_.clock().now()));
}

}  // namespace fakeims::scscf
