#include "control_observer.hpp"

#include "ecall/blocks.hpp"
#include "support/field_table.hpp"
#include "support/sip_message.hpp"

namespace fakeims::psap {
namespace {

constexpr std::size_t kLongestContentId = 256;

struct SeenControl {
  std::optional<body::Part> part;
  /// Why Call-Info does not lead to the part; empty if it does.
  std::string unreferenced;
  Result<ecall::ActionResult> result = Error{"there is no control block"};
  std::string request_id;

  Strings of_result(std::string ecall::ActionResult::*member) const {
    return result ? text_value(*result.*member) : Strings{};
  }
};
using Control = const SeenControl&;

/// A.2.19 calls it a cid and TS 24.229 a Content-ID, so it may be written as either.
Strings bare_ref(Control in) {
  std::string_view ref = in.result ? std::string_view(in.result->ref) : std::string_view{};
  if (ref.starts_with('<') && ref.ends_with('>')) ref = ref.substr(1, ref.size() - 2);
  if (istarts_with(ref, "cid:")) ref.remove_prefix(4);
  return text_value(std::string(ref));
}

Assessment is_readable(Control in) {
  if (!in.unreferenced.empty()) return {Outcome::fail, in.unreferenced};
  if (!in.result) return {Outcome::fail, "the control block: " + in.result.error()};
  return {Outcome::pass, "Content-ID " + in.part->id};
}

const support::FieldTable<SeenControl> kControlTable{
    {{{"body.control", "It is an INFO with an eCall's control block", FieldSpec::Kind::flag},
      [](Control in) { return flag_value(in.part.has_value()); }},
     {{"control.disposition", "The control block's Content-Disposition, without parameters"},
      [](Control in) {
        return in.part ? text_value(sip::TokenValue::parse(in.part->disposition).token) : Strings{};
      }},
     {{"control.ref", "The Content-ID that the control block's ack names",
       FieldSpec::Kind::case_sensitive},
      bare_ref},
     {{"control.request-id", "The Content-ID of the PSAP's latest request in the call"},
      [](Control in) { return text_value(in.request_id); }},
     {{"control.action", "The action of the ack's actionResult", FieldSpec::Kind::case_sensitive},
      [](Control in) { return in.of_result(&ecall::ActionResult::action); }},
     {{"control.success", "The success attribute of the ack's actionResult",
       FieldSpec::Kind::case_sensitive},
      [](Control in) { return in.of_result(&ecall::ActionResult::success); }},
     {{"control.reason", "The reason attribute of the ack's actionResult"},
      [](Control in) { return in.of_result(&ecall::ActionResult::reason); }}},
    {{{"ecall.control", "Call-Info names a control block, which has an ack with an actionResult",
       "TS 24.229 5.1.6.11.3, RFC 8147 9.1", "", "body"},
      is_readable}}};

class ControlFacts final : public Facts {
 public:
  explicit ControlFacts(SeenControl seen) : seen_(std::move(seen)) {}

  std::optional<Strings> field(const Message& /*message*/, std::string_view id) const override {
    return kControlTable.field(seen_, id);
  }
  std::optional<Assessment> check(const Message& /*message*/, std::string_view id) const override {
    return kControlTable.check(seen_, id);
  }

 private:
  SeenControl seen_;
};

SeenControl read_control(const sip::Message& info) {
  SeenControl seen;
  if (auto referenced = ecall::referenced_control(info)) {
    seen.part = std::move(*referenced);
  } else {
    seen.unreferenced = referenced.error();
    const auto parts = body::parts_of(info);
    if (const auto* part = parts ? body::find_type(*parts, ecall::kControlType) : nullptr)
      seen.part = *part;
  }
  if (seen.part) seen.result = ecall::action_result(seen.part->content);
  return seen;
}

}  // namespace

void ControlObserver::describe(Description& description) { kControlTable.describe(description); }

void ControlObserver::observe(Message& message, Side sender, Time now) {
  const auto& info = support::sip_of(message);
  const auto key = fingerprint(info.call_id());
  if (sender == Side::network) {
    if (const auto asked = ecall::data_request(info))
      requests_.store(key, asked->id.substr(0, kLongestContentId), now);
    return;
  }
  auto seen = read_control(info);
  if (const auto* id = requests_.find(key, now)) seen.request_id = *id;
  message.facts.push_back(std::make_shared<ControlFacts>(std::move(seen)));
}

}  // namespace fakeims::psap
