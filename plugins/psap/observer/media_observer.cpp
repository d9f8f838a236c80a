#include "media_observer.hpp"

#include "body/multipart.hpp"
#include "sdp/session.hpp"
#include "support/field_table.hpp"
#include "support/media.hpp"
#include "support/sip_message.hpp"

namespace fakeims::psap {
namespace {

using namespace support;

struct Input {
  const Message& message;
  const Strings& agreed;
};

Assessment payload_type_is_agreed(const Input& in) {
  const auto used = join(in.message.field("rtp.payload-type"));
  return Assessment::of(contains(in.agreed, used),
                        "payload type " + used + "; the network's SDP has " + join(in.agreed));
}

const FieldTable<Input> kMediaTable{
    {},
    {{{"media.payload-type", "RTP has a payload type of the network's SDP", "RFC 3264 5.1, 7"},
      payload_type_is_agreed}}};

class AnswerFacts final : public Facts {
 public:
  AnswerFacts(Strings emergency, Strings payload_types)
      : emergency_(std::move(emergency)), payload_types_(std::move(payload_types)) {}

  std::optional<Strings> field(const Message& /*message*/, std::string_view id) const override {
    return id == "emergency" ? std::optional{emergency_} : std::nullopt;
  }

  std::optional<Assessment> check(const Message& message, std::string_view id) const override {
    return kMediaTable.check({message, payload_types_}, id);
  }

 private:
  Strings emergency_;
  Strings payload_types_;
};

}  // namespace

void MediaObserver::describe(Description& description) {
  describe_media(description);
  kMediaTable.describe(description);
}

void MediaObserver::observe(Message& message, Side sender, Time now) {
  if (message.protocol == kRtp) {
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
  const auto* audio = session ? session->audio() : nullptr;
  if (audio == nullptr) return;
  Strings payload_types;
  for (const auto& codec : audio->codecs)
    payload_types.push_back(std::to_string(codec.payload_type));
  answers_.store(
      std::to_string(audio->port),
      {message.subscriber, message.ue, message.call_began,
       std::make_shared<AnswerFacts>(message.field("emergency"), std::move(payload_types))},
      now);
}

}  // namespace fakeims::psap
