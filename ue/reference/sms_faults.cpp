#include "reference/edits.hpp"
#include "sms/rpdu.hpp"

namespace fakeims::ue {
namespace {

using namespace edits;
using enum Stage;

void change_rpdu(Out out, void (*change)(sms::Rpdu&)) {
  auto rpdu = sms::decode(out.message.body()).rpdu;
  change(rpdu);
  out.message.set_body(sms::kType, rpdu.encode());
}

/// The header of a part has its element's id and length, and then the reference.
constexpr std::size_t kPartsReferenceAt = 2;

std::vector<Fault> sms_faults() {
  return {
      {"sms-not-sent", "Sends no short message", {sms_submit}, suppress},
      {"sms-as-plain-text",
       "Gives its short message the type text/plain",
       {sms_submit},
       [](Out out, Links) { out.message.set("Content-Type", "text/plain"); }},
      {"sms-as-hex",
       "Sends its short message as hex text",
       {sms_submit},
       [](Out out, Links) { out.message.set_body(sms::kType, to_hex(out.message.body())); }},
      {"sms-to-recipient",
       "Its short message has the recipient in To, and not the service centre",
       {sms_submit},
       [](Out out, Links) { set_identity(out, "To", "tel:+15550100199"); }},
      {"sms-unprotected",
       "Sends its short message outside the security associations",
       {sms_submit},
       [](Out out, Links links) { take(out, links.unprotected); }},
      {"sms-parts-without-header",
       "Sends the parts of a long text as separate messages",
       {sms_submit},
       [](Out out, Links) {
         change_rpdu(out, [](sms::Rpdu& data) { data.tpdu->data.header.clear(); });
       }},
      {"sms-new-parts-reference",
       "Gives each part of a long text a reference of its own",
       {sms_submit},
       [](Out out, Links) {
         change_rpdu(out, [](sms::Rpdu& data) {
           auto& header = data.tpdu->data.header;
           if (!header.empty()) header.at(kPartsReferenceAt) = static_cast<char>(data.reference);
         });
       }},
      {"sms-same-tp-mr",
       "Gives every short message the same TP-MR",
       {sms_submit},
       [](Out out, Links) { change_rpdu(out, [](sms::Rpdu& data) { data.tpdu->reference = 7; }); }},
      {"sms-first-part-only", "Sends only the first part of a long text"},
      {"sms-parts-at-once", "Sends the next part after the 202, without waiting for the report"},
      {"ignores-message", "Does not answer the network's MESSAGE", {message_answer}, suppress},
      {"refuses-status-report", "Answers a status report with 488"},
      {"refuses-rp-error", "Answers the MESSAGE that has an RP-ERROR with 488"},
      {"no-delivery-report", "Sends no delivery report", {sms_report}, suppress},
      {"report-to-itself",
       "Sends its delivery report to its own identity",
       {sms_report},
       [](Out out, Links) {
         out.message.set_uri(out.message.from().uri.text);
         set_identity(out, "To", out.message.uri().text);
       }},
      {"report-no-in-reply-to",
       "Its delivery report lacks In-Reply-To",
       {sms_report},
       [](Out out, Links) { out.message.remove("In-Reply-To"); }},
      {"report-is-error",
       "Reports a protocol error for a sound short message",
       {sms_report},
       [](Out out, Links) {
         change_rpdu(out, [](sms::Rpdu& report) {
           report = {.type = sms::Rpdu::Type::error,
                     .uplink = true,
                     .reference = report.reference,
                     .cause = sms::kSemanticallyIncorrect};
         });
       }},
      {"report-without-tpdu",
       "Its RP-ACK has no SMS-DELIVER-REPORT",
       {sms_report},
       [](Out out, Links) { change_rpdu(out, [](sms::Rpdu& report) { report.tpdu.reset(); }); }},
  };
}

}  // namespace

void add_sms_faults(std::vector<Fault>& all) {
  for (auto& fault : sms_faults()) all.push_back(std::move(fault));
}

}  // namespace fakeims::ue
