#include "observer.hpp"

#include "body_reader.hpp"
#include "control_observer.hpp"
#include "media_observer.hpp"
#include "sdp/lines.hpp"
#include "sdp_lines.hpp"
#include "support/assessments.hpp"
#include "support/sip_message.hpp"

namespace fakeims::psap {
namespace {

using namespace support;

constexpr std::size_t kMaxOffers = 10'000;

const BodyTable kPartsTable{
    {{{"body.ussd", "It has a USSD part", FieldSpec::Kind::flag},
      [](const BodyReader& in) {
        return flag_value(in.part("application/vnd.3gpp.ussd+xml") != nullptr);
      }}},
    {{{"body.parts", "Each part has its type, a Content-ID of its own and a known disposition",
       "RFC 2046 5.1, RFC 5621 3", "", "body"},
      [](const BodyReader& in) { return without_flaws(body::flaws_of_parts(in.sip())); }}}};

std::array<const BodyTable*, 4> body_tables() {
  return {&sdp_table(), &location_table(), &msd_table(), &kPartsTable};
}

class BodyFacts final : public Facts {
 public:
  /// Null for the facts that all messages without a body share.
  explicit BodyFacts(std::unique_ptr<BodyReader::Kept> kept) : kept_(std::move(kept)) {}

  std::optional<Strings> field(const Message& message, std::string_view id) const override {
    return ask(message, [&](const BodyTable& table, const auto& in) {
      const auto found = table.field(in, id);
      return found || &table != &sdp_table() ? found : sdp_line_field(in, id);
    });
  }
  std::optional<Assessment> check(const Message& message, std::string_view id) const override {
    return ask(message,
               [&](const BodyTable& table, const auto& in) { return table.check(in, id); });
  }

 private:
  template <typename Ask>
  auto ask(const Message& message, Ask of_table) const
      -> std::invoke_result_t<Ask, const BodyTable&, const BodyReader&> {
    BodyReader::Kept passing;
    const BodyReader reader(message, kept_ ? *kept_ : passing);
    for (const auto* table : body_tables()) {
      if (auto found = of_table(*table, reader)) return found;
    }
    return std::nullopt;
  }

  std::unique_ptr<BodyReader::Kept> kept_;
};

class BodyObserver final : public Observer {
 public:
  bool observe(const MessagePtr& message, Side sender, Time now) override {
    media_.observe(*message, sender, now);
    if (message->protocol == kSip && message->name == "INFO")
      control_.observe(*message, sender, now);
    if (message->protocol != kSip || sender != Side::ue) return false;
    if (sip_of(*message).body().empty()) {
      message->facts.push_back(bodiless_);
      return false;
    }
    auto kept = std::make_unique<BodyReader::Kept>();
    kept->first_offer = first_offer(sip_of(*message), now);
    message->facts.push_back(std::make_shared<BodyFacts>(std::move(kept)));
    return false;
  }

 private:
  /// Notes that of a new call, and finds it for a later message.
  std::optional<FirstOffer> first_offer(const sip::Message& message, Time now) {
    const auto key = fingerprint(concat({message.call_id(), " ", message.from().tag()}));
    if (!message.to().tag().empty()) {
      const auto* known = offers_.find(key, now);
      return known != nullptr ? std::optional{*known} : std::nullopt;
    }
    const auto parts = message.method() == "INVITE" ? body::parts_of(message) : Error{};
    const auto* part = parts ? body::find_type(*parts, sdp::kType) : nullptr;
    if (const auto origin = part != nullptr ? sdp::origin_of(part->content) : std::nullopt) {
      offers_.store(
          key, {fingerprint(origin->session), origin->version, fingerprint(trim(part->content))},
          now);
    }
    return std::nullopt;
  }

  MediaObserver media_;
  ControlObserver control_;
  std::shared_ptr<const Facts> bodiless_ = std::make_shared<BodyFacts>(nullptr);
  Recent<FirstOffer, Fingerprint> offers_{kMaxOffers, Duration::max()};
};

}  // namespace

std::unique_ptr<Observer> make_observer(const Config& /*config*/) {
  return std::make_unique<BodyObserver>();
}

void describe_observer(Description& description) {
  for (const auto* table : body_tables()) table->describe(description);
  describe_sdp_lines(description);
  MediaObserver::describe(description);
  ControlObserver::describe(description);
}

}  // namespace fakeims::psap
