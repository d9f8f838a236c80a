#include "sms_observer.hpp"

#include <fmt/core.h>

#include "support/field_table.hpp"
#include "support/instant_message.hpp"
#include "support/sip_message.hpp"

namespace fakeims::scscf {
namespace {

using support::number_value;

/// Of a Call-ID or an identity that is kept.
constexpr std::size_t kLongestKept = 512;

struct SeenMessage {
  std::string text;
  /// Nullopt if it is no SMS.
  std::optional<sms::Decoded> sms;
  std::optional<std::string> whole_text;
  bool answers = false;
  bool new_call_id = true;
  std::optional<SmsToReport> answered;
  std::optional<SmsSubmitted> previous;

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

Assessment is_readable_sms(Seen in) {
  if (!in.sms) return {Outcome::not_observed, "it carries no SMS"};
  if (in.rpdu() == nullptr) return {Outcome::fail, in.sms->error};
  return {Outcome::pass, support::sms_type(*in.rpdu())};
}

const support::FieldTable<SeenMessage> kSmsTable{
    {{{"body.sms", "It is a MESSAGE with a body of the SMS type", FieldKind::flag},
      [](Seen in) { return flag_value(in.sms.has_value()); }},
     {{"message.text", "The text of a MESSAGE: plain, in CPIM or in an SMS",
       FieldKind::case_sensitive},
      [](Seen in) { return text_value(in.text); }},
     {{"sms.type",
       "The type of the TP message in an RP-DATA, or else of the RP message",
       FieldKind::text,
       {"SMS-SUBMIT", "SMS-DELIVER", "SMS-STATUS-REPORT", "SMS-COMMAND", "RP-ACK", "RP-ERROR",
        "RP-SMMA", "malformed"}},
      [](Seen in) {
        if (!in.sms) return Strings{};
        return Strings{in.rpdu() != nullptr ? support::sms_type(*in.rpdu()) : "malformed"};
      }},
     {{"sms.error", "Why its RP or TP message cannot be read"},
      [](Seen in) { return in.sms ? text_value(in.sms->error) : Strings{}; }},
     {{"sms.text", "The SMS's text; for a concatenated message, the text of this part",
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
     {{"sms.alphabet",
       "The alphabet that the SMS's TP-DCS names",
       FieldKind::text,
       {"gsm7", "ucs2", "8-bit"}},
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
     {{"sms.reference", "The SMS's message reference, TP-MR", FieldKind::number},
      [](Seen in) {
        const bool has = in.tpdu() != nullptr && in.tpdu()->type != sms::Tpdu::Type::deliver;
        return has ? number_value(in.tpdu()->reference) : Strings{};
      }},
     {{"sms.rp-reference", "The RP message reference", FieldKind::number},
      [](Seen in) {
        return in.rpdu() != nullptr ? number_value(in.rpdu()->reference) : Strings{};
      }},
     {{"sms.part", "Its number in a concatenated message, from 1", FieldKind::number},
      [](Seen in) { return in.of_part(&sms::Part::number); }},
     {{"sms.parts", "How many parts the concatenated message has", FieldKind::number},
      [](Seen in) { return in.of_part(&sms::Part::count); }},
     {{"sms.parts-reference", "The reference that the parts of a concatenated message share",
       FieldKind::number},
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
       "It is a report, with the RP reference of a message of the other side and that one's "
       "Call-ID "
       "in In-Reply-To",
       FieldKind::flag},
      [](Seen in) { return in.sms ? flag_value(in.answers) : Strings{}; }},
     {{"sms.answered.call-id",
       "The Call-ID of the message with a report's RP reference, or else of the latest delivery"},
      [](Seen in) { return in.answered ? text_value(in.answered->call_id) : Strings{}; }},
     {{"sms.answered.sender", "The P-Asserted-Identity of the message that a report is about"},
      [](Seen in) { return in.answered ? in.answered->sender : Strings{}; }},
     {{"sms.answered.rp-reference",
       "The RP message reference of the message that a report is about", FieldKind::number},
      [](Seen in) { return in.answered ? number_value(in.answered->reference) : Strings{}; }},
     {{"sms.new-call-id", "No earlier MESSAGE or SUBSCRIBE has had its Call-ID", FieldKind::flag},
      [](Seen in) { return flag_value(in.new_call_id); }},
     {{"sms.next-reference", "The TP-MR that follows that of the UE's SMS-SUBMIT before",
       FieldKind::number},
      [](Seen in) {
        return in.previous ? number_value((in.previous->reference + 1U) % 256) : Strings{};
      }},
     {{"sms.previous.parts-reference", "The parts' reference in the UE's previous SMS-SUBMIT",
       FieldKind::number},
      [](Seen in) {
        return in.previous && in.previous->part ? number_value(in.previous->part->reference)
                                                : Strings{};
      }},
     {{"sms.header", "The elements of its user data header, in hex"},
      [](Seen in) {
        return in.data() != nullptr ? text_value(to_hex(in.data()->header)) : Strings{};
      }},
     {{"sms.length", "The septets or octets of its TP-UD, less the header", FieldKind::number},
      [](Seen in) {
        return in.data() != nullptr ? number_value(in.data()->content.size()) : Strings{};
      }},
     {{"sms.spare-address", "The RP address that is not the service centre's, in hex"},
      [](Seen in) { return in.sms ? text_value(to_hex(in.sms->spare_address)) : Strings{}; }},
     {{"sms.surplus-bytes", "Bytes after its RP-User Data", FieldKind::number},
      [](Seen in) { return in.rpdu() != nullptr ? number_value(in.sms->surplus) : Strings{}; }},
     {{"sms.indicator", "The TP-PI of the report in an RP-ACK", FieldKind::number},
      [](Seen in) {
        return in.sms && in.sms->indicator ? number_value(*in.sms->indicator) : Strings{};
      }}},
    {{{"sms.encoding", "Its RP message, and the TP message in that, can be read",
       "TS 24.011 7.3, TS 23.040 9.2.2", "", "body"},
      is_readable_sms}}};

SmsToReport to_report(const sip::Message& request, std::uint8_t reference) {
  SmsToReport kept{request.call_id().substr(0, kLongestKept), {}, reference};
  // RFC 3325 9.1: one SIP URI and one tel URI at most.
  for (const auto& each : request.addresses("P-Asserted-Identity")) {
    if (kept.sender.size() < 2) kept.sender.push_back(each.uri.identity().substr(0, kLongestKept));
  }
  return kept;
}

Fingerprint call_id_key(const Message& message) {
  return fingerprint(concat({message.ue, " ", support::sip_of(message).call_id()}));
}

class SmsFacts final : public Facts {
 public:
  explicit SmsFacts(SeenMessage seen) : seen_(std::move(seen)) {}

  std::optional<Strings> field(const Message& /*message*/, std::string_view id) const override {
    return kSmsTable.field(seen_, id);
  }
  std::optional<Assessment> check(const Message& /*message*/, std::string_view id) const override {
    return kSmsTable.check(seen_, id);
  }

 private:
  SeenMessage seen_;
};

}  // namespace

void SmsObserver::describe(Description& description) { kSmsTable.describe(description); }

void SmsObserver::note_call_id(const Message& message, Time now) {
  call_ids_.add(call_id_key(message), now);
}

void SmsObserver::observe(Message& message, Side sender, Time now) {
  const auto& request = support::sip_of(message);
  const bool uplink = sender == Side::ue;
  SeenMessage seen{support::message_text(request)};
  if (const auto bytes = support::sms_body(request)) seen.sms = sms::decode(*bytes, uplink);
  if (seen.sms && !seen.sms->error.empty()) seen.text.clear();

  const bool first = seen_.add(fingerprint(message.transaction), now);
  seen.new_call_id = call_ids_.add(call_id_key(message), now) || !first;

  const auto latest_delivery = fingerprint(message.ue);
  if (seen.sms) {
    const auto& rpdu = seen.sms->rpdu;
    const auto key = fingerprint(
        fmt::format("{} {} {}", message.ue, uplink != rpdu.is_report(), rpdu.reference));
    if (!rpdu.is_report()) {
      const auto kept = to_report(request, rpdu.reference);
      awaiting_.store(key, kept, now);
      if (!uplink && first) awaiting_.store(latest_delivery, kept, now);
    } else if (const auto* answered = awaiting_.find(key, now)) {
      seen.answered = *answered;
      seen.answers = seen.rpdu() != nullptr &&
                     answered->call_id == request.header("In-Reply-To").substr(0, kLongestKept);
    }
  }
  // A report that cannot be read, or has another reference, is still held against its message.
  if (const auto* latest =
          uplink && !seen.answered ? awaiting_.find(latest_delivery, now) : nullptr)
    seen.answered = *latest;

  const auto part = seen.data() != nullptr ? seen.data()->part() : std::nullopt;
  if (uplink && first && seen.data() != nullptr) {
    if (const auto* previous = submitted_.find(fingerprint(message.ue), now))
      seen.previous = *previous;
    submitted_.store(fingerprint(message.ue), {seen.tpdu()->reference, part}, now);
  }
  if (!part && seen.data() != nullptr) seen.whole_text = seen.text;
  if (part && first) {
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
