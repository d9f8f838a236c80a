#include "media_observer.hpp"

#include <algorithm>

#include "body/multipart.hpp"
#include "sdp/lines.hpp"
#include "support/assessments.hpp"
#include "support/field_table.hpp"
#include "support/media.hpp"
#include "support/real_time_text.hpp"
#include "support/sip_message.hpp"

namespace fakeims::psap {
namespace {

using namespace support;

struct Input {
  const Message& message;
  const Strings& agreed;
  /// That of the call's signalling, and those of the UE's offer, which has its own check.
  const std::vector<Address>& addresses;
};

/// A PDN may have both IP versions, so only an address of the same one can be compared.
Strings source_is_own(const Input& in) {
  // Where the signalling is elsewhere, that is the mistake.
  if (in.message.field("pdn") == Strings{"emergency"} &&
      in.message.field("emergency") == flag_value(true))
    return flag_value(true);
  const auto source = in.message.flow.value_or(Flow{}).remote.address;
  const auto is_source = [&](const Address& own) { return is_same_host(own, source); };
  return flag_value(std::ranges::count(in.addresses, source.v6, &Address::v6) == 0 ||
                    std::ranges::any_of(in.addresses, is_source));
}

std::vector<Address> addresses_of_ue(const Message& answer) {
  constexpr std::size_t kMost = 4;
  std::vector<Address> addresses{answer.flow.value_or(Flow{}).remote.address};
  if (!answer.cause) return addresses;
  for (const auto& host : sdp::connections_of(sip_of(*answer.cause).body())) {
    const auto address = Address::parse(host.address);
    if (address && *address != addresses[0] && addresses.size() < kMost)
      addresses.push_back(*address);
  }
  return addresses;
}

Assessment payload_type_is_agreed(const Input& in) {
  const auto used = join(in.message.field("rtp.payload-type"));
  return Assessment::of(contains(in.agreed, used),
                        "payload type " + used + "; the network's SDP has " + join(in.agreed));
}

const FieldTable<Input> kMediaTable{
    {{{"rtp.own-source", "It comes from the address of its call", FieldSpec::Kind::flag},
      source_is_own}},
    {{{"media.payload-type", "RTP has a payload type of the network's SDP", "RFC 3264 5.1, 7"},
      payload_type_is_agreed}}};

class AnswerFacts final : public Facts {
 public:
  AnswerFacts(Strings emergency, Strings payload_types, std::vector<Address> addresses)
      : emergency_(std::move(emergency)),
        payload_types_(std::move(payload_types)),
        addresses_(std::move(addresses)) {}

  std::optional<Strings> field(const Message& message, std::string_view id) const override {
    if (id == "emergency") return emergency_;
    return kMediaTable.field({message, payload_types_, addresses_}, id);
  }

  std::optional<Assessment> check(const Message& message, std::string_view id) const override {
    return kMediaTable.check({message, payload_types_, addresses_}, id);
  }

 private:
  Strings emergency_;
  Strings payload_types_;
  std::vector<Address> addresses_;
};

}  // namespace

void MediaObserver::describe(Description& description) {
  describe_media(description);
  describe_text(description);
  kMediaTable.describe(description);
}

void MediaObserver::observe(Message& message, Side sender, Time now) {
  if (message.protocol == kRtp || message.protocol == kT140) {
    const auto* answer =
        answers_.find(std::to_string(message.flow.value_or(Flow{}).local.port), now);
    if (answer == nullptr) return;
    message.subscriber = answer->subscriber;
    message.ue = answer->ue;
    message.call_began = answer->call_began;
    return message.facts.push_back(answer->facts);
  }
  if (message.protocol != kSip || sender != Side::network || sip_of(message).body().empty()) return;
  const auto session = body::session_of(sip_of(message));
  for (const char* type : {"audio", "text"}) {
    const auto* stream = session ? session->stream(type) : nullptr;
    if (stream == nullptr) continue;
    Strings payload_types;
    for (const auto& codec : stream->codecs)
      payload_types.push_back(std::to_string(codec.payload_type));
    answers_.store(
        std::to_string(stream->port),
        {message.subscriber, message.ue, message.call_began,
         std::make_shared<AnswerFacts>(message.field("emergency"), std::move(payload_types),
                                       addresses_of_ue(message))},
        now);
  }
}

}  // namespace fakeims::psap
