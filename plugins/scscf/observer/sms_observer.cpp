#include "sms_observer.hpp"

#include <fmt/core.h>

#include "support/field_table.hpp"
#include "support/instant_message.hpp"
#include "support/sip_message.hpp"

namespace fakeims::scscf {
namespace {

using support::number_value;

struct SeenMessage {
  std::string text;
  /// Nullopt if it is no SMS.
  std::optional<sms::Decoded> sms;
  std::optional<std::string> whole_text;
  bool answers = false;

  const sms::Rpdu* rpdu() const { return sms && sms->error.empty() ? &sms->rpdu : nullptr; }
  /// Null for a report.
  const sms::Tpdu* tpdu() const {
    return rpdu() != nullptr && rpdu()->type == sms::Rpdu::Type::data ? &*rpdu()->tpdu : nullptr;
  }
  const sms::UserData* data() const {
    return tpdu() != nullptr && tpdu()->carries_text() ? &tpdu()->data : nullptr;
  }
  Strings of_part(unsigned sms::Part::*member) const {
    const auto part = data() != nullptr ? data()->part() : std::nullopt;
    return part ? number_value(*part.*member) : Strings{};
  }
};
using Seen = const SeenMessage&;
using FieldKind = FieldSpec::Kind;

const support::FieldTable<SeenMessage> kSmsTable{{
    {{"message.text", "The text of a MESSAGE: plain, in CPIM or in an SMS",
      FieldKind::case_sensitive},
     [](Seen in) { return text_value(in.text); }},
    {{"sms.type",
      "Of RP-DATA what it carries, and else the RP message",
      FieldKind::text,
      {"SMS-SUBMIT", "SMS-DELIVER", "SMS-STATUS-REPORT", "SMS-COMMAND", "RP-ACK", "RP-ERROR",
       "RP-SMMA", "malformed"}},
     [](Seen in) {
       if (!in.sms) return Strings{};
       return Strings{in.rpdu() != nullptr ? support::sms_type(*in.rpdu()) : "malformed"};
     }},
    {{"sms.error", "Why its RP or TP message cannot be read"},
     [](Seen in) { return in.sms ? text_value(in.sms->error) : Strings{}; }},
    {{"sms.text", "Its text; of a concatenated message, that of this part",
      FieldKind::case_sensitive},
     [](Seen in) { return in.data() != nullptr ? text_value(in.data()->text()) : Strings{}; }},
    {{"sms.whole-text", "The text of all parts, on the one that completes them",
      FieldKind::case_sensitive},
     [](Seen in) { return text_value(in.whole_text.value_or("")); }},
    {{"sms.data", "Its 8-bit data, in hex"},
     [](Seen in) {
       const bool has = in.data() != nullptr && in.data()->alphabet() == sms::Alphabet::data;
       return has ? text_value(to_hex(in.data()->content)) : Strings{};
     }},
    {{"sms.alphabet", "What its TP-DCS says", FieldKind::text, {"gsm7", "ucs2", "8-bit"}},
     [](Seen in) {
       return in.data() != nullptr ? Strings{sms::name_of(in.data()->alphabet())} : Strings{};
     }},
    {{"sms.number", "The other party: TP-DA, TP-OA or TP-RA, with + if it is international"},
     [](Seen in) {
       return in.tpdu() != nullptr ? text_value(in.tpdu()->number.text()) : Strings{};
     }},
    {{"sms.centre", "The service centre's number in RP-DATA"},
     [](Seen in) {
       return in.tpdu() != nullptr ? text_value(in.rpdu()->centre.text()) : Strings{};
     }},
    {{"sms.reference", "TP-MR", FieldKind::number},
     [](Seen in) {
       const bool has = in.tpdu() != nullptr && in.tpdu()->type != sms::Tpdu::Type::deliver;
       return has ? number_value(in.tpdu()->reference) : Strings{};
     }},
    {{"sms.rp-reference", "The RP message reference", FieldKind::number},
     [](Seen in) { return in.rpdu() != nullptr ? number_value(in.rpdu()->reference) : Strings{}; }},
    {{"sms.part", "Its number in a concatenated message, from 1", FieldKind::number},
     [](Seen in) { return in.of_part(&sms::Part::number); }},
    {{"sms.parts", "How many parts that has", FieldKind::number},
     [](Seen in) { return in.of_part(&sms::Part::count); }},
    {{"sms.parts-reference", "The reference that they share", FieldKind::number},
     [](Seen in) { return in.of_part(&sms::Part::reference); }},
    {{"sms.wants-status", "Its sender has asked for a status report", FieldKind::flag},
     [](Seen in) {
       return in.data() != nullptr ? flag_value(in.tpdu()->wants_status) : Strings{};
     }},
    {{"sms.status", "A status report's TP-ST, which is 0 for a message that was received",
      FieldKind::number},
     [](Seen in) {
       const bool has = in.tpdu() != nullptr && in.tpdu()->type == sms::Tpdu::Type::status_report;
       return has ? number_value(in.tpdu()->status) : Strings{};
     }},
    {{"sms.cause", "An RP-ERROR's cause", FieldKind::number},
     [](Seen in) {
       const bool has = in.rpdu() != nullptr && in.rpdu()->type == sms::Rpdu::Type::error;
       return has ? number_value(in.rpdu()->cause) : Strings{};
     }},
    {{"sms.report",
      "The TPDU in an RP-ACK or RP-ERROR",
      FieldKind::text,
      {"SMS-DELIVER-REPORT", "SMS-SUBMIT-REPORT"}},
     [](Seen in) {
       const bool has = in.rpdu() != nullptr && in.rpdu()->is_report() && in.rpdu()->tpdu;
       return has ? Strings{in.rpdu()->tpdu->name()} : Strings{};
     }},
    {{"sms.answers",
      "It is a report, with the RP reference of a message of the other side and that one's Call-ID "
      "in In-Reply-To",
      FieldKind::flag},
     [](Seen in) { return in.sms ? flag_value(in.answers) : Strings{}; }},
}};

class SmsFacts final : public Facts {
 public:
  explicit SmsFacts(SeenMessage seen) : seen_(std::move(seen)) {}

  std::optional<Strings> field(const Message& /*message*/, std::string_view id) const override {
    return kSmsTable.field(seen_, id);
  }
  std::optional<Assessment> check(const Message& /*message*/,
                                  std::string_view /*id*/) const override {
    return std::nullopt;
  }

 private:
  SeenMessage seen_;
};

}  // namespace

void SmsObserver::describe(Description& description) { kSmsTable.describe(description); }

void SmsObserver::observe(Message& message, Side sender, Time now) {
  const auto& request = support::sip_of(message);
  const bool uplink = sender == Side::ue;
  SeenMessage seen{support::message_text(request)};
  if (const auto bytes = support::sms_body(request)) seen.sms = sms::decode(*bytes, uplink);
  if (seen.sms && !seen.sms->error.empty()) seen.text.clear();

  if (seen.sms) {
    const auto& rpdu = seen.sms->rpdu;
    const auto key = fingerprint(
        fmt::format("{} {} {}", message.ue, uplink != rpdu.is_report(), rpdu.reference));
    if (!rpdu.is_report()) {
      awaiting_.store(key, fingerprint(request.call_id()), now);
    } else if (const auto* call_id = awaiting_.find(key, now)) {
      seen.answers =
          seen.rpdu() != nullptr && *call_id == fingerprint(request.header("In-Reply-To"));
    }
  }
  const auto part = seen.data() != nullptr ? seen.data()->part() : std::nullopt;
  if (!part && seen.data() != nullptr) seen.whole_text = seen.text;
  if (part && seen_.add(fingerprint(message.transaction), now)) {
    const auto other = seen.tpdu()->number.text();
    const auto key = sms::Reassembly::key(*part, message.ue, (uplink ? "to " : "from ") + other);
    auto* parts = incomplete_.find(key, now);
    if (parts == nullptr) parts = &incomplete_.store(key, {}, now);
    parts->add(*seen.data());
    if (parts->complete()) {
      seen.whole_text = parts->text();
      incomplete_.erase(key);
    }
  }
  message.facts.push_back(std::make_shared<SmsFacts>(std::move(seen)));
}

}  // namespace fakeims::scscf
