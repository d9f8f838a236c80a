#include "header_observer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/recent.hpp"
#include "ims/access_network.hpp"
#include "ims/emergency.hpp"
#include "sip/header_flaws.hpp"
#include "sip/sec_agree.hpp"
#include "support/assessments.hpp"
#include "support/contacts.hpp"
#include "support/field_table.hpp"
#include "support/sip_message.hpp"

namespace fakeims::pcscf {
namespace {

using namespace support;

constexpr std::size_t kMaxDevices = 20'000;
/// An unregistered call follows a refused emergency registration at once.
constexpr Duration kLongestRefusal = std::chrono::seconds(30);
/// RFC 4303 2.1.
constexpr std::uint32_t kFirstFreeSpi = 256;

/// What a UE has said of itself in earlier REGISTERs. 0 stands for nothing.
struct SeenDevice {
  /// TAC and serial number, plus one.
  std::uint64_t imei = 0;
  /// Those of its normal registration.
  std::uint32_t spi_c = 0;
  std::uint32_t spi_s = 0;
};

struct HeaderInput {
  const Message& message;
  const SeenDevice& earlier;

  const sip::Message& sip() const { return sip_of(message); }
};

std::uint64_t imei_of(const sip::Message& message) {
  const auto contact = live_contact(message);
  const auto* instance = contact ? contact->params.find("+sip.instance") : nullptr;
  if (instance == nullptr || !ims::is_imei_instance(*instance)) return 0;
  const auto digits = instance->substr(15, 8) + instance->substr(24, 6);
  return parse_number<std::uint64_t>(digits).value_or(0) + 1;
}

Assessment imei_is_kept(const HeaderInput& in) {
  const auto text = [](std::uint64_t imei) {
    return fmt::format("{:014}", imei - 1).insert(8, "-");
  };
  const auto imei = imei_of(in.sip());
  if (imei == 0) return {Outcome::not_observed, "it has no IMEI"};
  if (in.earlier.imei == 0) return {Outcome::pass, text(imei) + " is the first that it gives"};
  return Assessment::of(imei == in.earlier.imei, fmt::format("it has {}, and registered with {}",
                                                             text(imei), text(in.earlier.imei)));
}

Assessment spis_are_free(const HeaderInput& in) {
  Assessment result{Outcome::not_observed, "no SPI is offered"};
  const bool emergency = in.message.field("emergency") == flag_value(true);
  for (const auto& offer : sip::mechanisms(in.sip(), "Security-Client")) {
    for (const auto spi : {offer.spi_c, offer.spi_s}) {
      Assessment own{Outcome::pass, fmt::format("spi-c={}, spi-s={}", offer.spi_c, offer.spi_s)};
      if (spi == 0) {
        own = {Outcome::fail, own.actual + ": no packet may have the SPI 0"};
      } else if (spi < kFirstFreeSpi) {
        own = {Outcome::warn, own.actual + ": those up to 255 are reserved"};
      } else if (emergency && (spi == in.earlier.spi_c || spi == in.earlier.spi_s)) {
        own = {Outcome::warn, fmt::format("{}: the normal registration has {}", own.actual, spi)};
      }
      result = graver(std::move(result), std::move(own));
    }
  }
  return result;
}

/// RFC 3261 18.2.2 and 19.1.1: maddr takes the place of the host.
Assessment leads_to_sender(const HeaderInput& in, const std::string& header,
                           const std::string& host, const sip::Params& params) {
  auto result = names_its_sender(in.message, header, host);
  const auto* maddr = params.find("maddr");
  if (maddr == nullptr) return result;
  return graver(std::move(result), names_its_sender(in.message, header + "'s maddr", *maddr));
}

Assessment contacts_lead_to_sender(const HeaderInput& in) {
  Assessment result{Outcome::not_observed, "Contact has no SIP URI"};
  for (const auto& contact : in.sip().addresses("Contact")) {
    if (!contact.uri.is_sip()) continue;
    result = graver(std::move(result),
                    leads_to_sender(in, "Contact", contact.uri.host, contact.uri.params));
  }
  return result;
}

/// The rows of annex A read only the first of these three, so a second that differs fails here.
Assessment single_headers_stand_once(const HeaderInput& in) {
  Assessment result{Outcome::pass, "none is repeated"};
  for (const auto& name : sip::repeated_headers(in.sip())) {
    const auto lines = in.sip().lines(name);
    const bool conflict = std::ranges::count(lines, lines[0]) != std::ssize(lines) &&
                          contains({"Authorization", "Expires", "RAck"}, name);
    result =
        graver(std::move(result),
               {conflict ? Outcome::fail : Outcome::warn,
                fmt::format("{} stands {} times: {}", name, lines.size(), join(lines, " and "))});
  }
  return result;
}

const FieldTable<HeaderInput> kHeaderTable{
    {},
    {{{"request.via-address", "Via has the UE's own address, or an FQDN",
       "TS 24.229 5.1.1.2.1, TS 34.229-1 annex A", "", "via"},
      [](const HeaderInput& in) {
        return leads_to_sender(in, "Via", in.sip().via().host, in.sip().via().params);
      }},
     {{"contact.address", "Contact has the UE's own address, or an FQDN",
       "TS 24.229 5.1.1.2.1, TS 34.229-1 annex A", "", "contact"},
      contacts_lead_to_sender},
     {{"contact.same-imei", "+sip.instance has the IMEI that the UE registered with",
       "TS 34.229-1 A.1.1, A.2.1", "", "contact"},
      imei_is_kept},
     {{"register.spi", "Its SPIs are above 255, and not those of its other registration",
       "RFC 4303 2.1, TS 33.203 7.1", "", "security-client"},
      spis_are_free},
     {{"access-network.form", "Each value has the form that its access type asks for",
       "TS 24.229 7.2A.4.3", "", "p-access-network-info"},
      [](const HeaderInput& in) { return without_flaws(ims::access_flaws(in.sip())); }},
     {{"sip.single-headers", "A header that is no list stands once", "RFC 3261 7.3.1"},
      single_headers_stand_once},
     {{"sip.header-values", "Values and parameters are as the header's own RFC has them",
       "RFC 3261 7.3.1, 20"},
      [](const HeaderInput& in) { return without_flaws(sip::header_flaws(in.sip())); }}}};

class HeaderFacts final : public Facts {
 public:
  explicit HeaderFacts(SeenDevice earlier = {}) : earlier_(earlier) {}

  std::optional<Strings> field(const Message& /*message*/, std::string_view /*id*/) const override {
    return std::nullopt;
  }
  std::optional<Assessment> check(const Message& message, std::string_view id) const override {
    return kHeaderTable.check({message, earlier_}, id);
  }

 private:
  SeenDevice earlier_;
};

class HeaderObserver final : public Observer {
 public:
  explicit HeaderObserver(std::unique_ptr<Observer> first) : first_(std::move(first)) {}

  bool observe(const MessagePtr& message, Side sender, Time now) override {
    const bool repeat = first_->observe(message, sender, now);
    if (repeat || message->protocol != kSip || !message->malformed.empty() || !message->flow)
      return repeat;
    if (sender == Side::ue) {
      const auto earlier = follow(*message, now);
      const bool is_blank = earlier.imei == 0 && earlier.spi_c == 0;
      message->facts.push_back(is_blank ? blank_ : std::make_shared<HeaderFacts>(earlier));
    } else if (message->name == "200 REGISTER" && unregistered_.size() > 0) {
      unregistered_.erase(address_key(*message));
    }
    return false;
  }

 private:
  struct Attempt {
    Fingerprint subscriber = 0;
    SeenDevice device;
  };

  static Fingerprint address_key(const Message& message) {
    return fingerprint(message.flow.value_or(Flow{}).remote.address.text());
  }

  /// Gives what the UE had said before this message.
  SeenDevice follow(const Message& message, Time now) {
    if (message.subscriber.empty()) return follow_anonymous(message, now);
    const auto key = fingerprint(message.subscriber);
    const auto* known = devices_.find(key, now);
    auto earlier = known != nullptr ? *known : SeenDevice{};
    if (message.name != "REGISTER") return earlier;

    const auto holds = [&](const char* flag) { return message.field(flag) == flag_value(true); };
    const bool emergency = holds("emergency");
    // A new normal registration may be that of another phone, with the same USIM.
    if (!emergency && !holds("protected") && !holds("challenged")) earlier = {};
    auto device = earlier;
    if (device.imei == 0) device.imei = imei_of(sip_of(message));
    if (emergency) {
      note_attempt(message, {key, device}, now);
    } else if (const auto offer =
                   sip::Mechanism::parse(sip_of(message).first_item("Security-Client"))) {
      device.spi_c = offer->spi_c;
      device.spi_s = offer->spi_s;
    }
    devices_.store(key, device, now);
    return earlier;
  }

  /// Where two UEs try from one address, an anonymous call may be either's.
  void note_attempt(const Message& message, Attempt attempt, Time now) {
    const auto* other = unregistered_.find(address_key(message), now);
    if (other != nullptr && other->subscriber != attempt.subscriber) attempt = {};
    unregistered_.store(address_key(message), attempt, now);
  }

  SeenDevice follow_anonymous(const Message& message, Time now) {
    const auto* attempt =
        message.name == "INVITE" ? unregistered_.find(address_key(message), now) : nullptr;
    if (attempt == nullptr) return {};
    const auto device = attempt->device;
    unregistered_.erase(address_key(message));
    return device;
  }

  std::unique_ptr<Observer> first_;
  /// Most messages need no history, and share these.
  std::shared_ptr<const HeaderFacts> blank_ = std::make_shared<HeaderFacts>();
  /// By subscriber.
  Recent<SeenDevice, Fingerprint> devices_{kMaxDevices, Duration::max()};
  /// The emergency registrations that were not granted, by address.
  Recent<Attempt, Fingerprint> unregistered_{kMaxDevices, kLongestRefusal};
};

}  // namespace

std::unique_ptr<Observer> make_header_observer(std::unique_ptr<Observer> first) {
  return std::make_unique<HeaderObserver>(std::move(first));
}

void describe_header_observer(Description& description) { kHeaderTable.describe(description); }

}  // namespace fakeims::pcscf
