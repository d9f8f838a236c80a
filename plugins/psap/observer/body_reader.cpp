#include "body_reader.hpp"

#include "ecall/blocks.hpp"
#include "support/sip_message.hpp"

namespace fakeims::psap {
namespace {

template <typename Value, typename Read>
const Value& read_once(std::optional<Value>& slot, Read read) {
  if (!slot) slot.emplace(read());
  return *slot;
}

}  // namespace

const sip::Message& BodyReader::sip() const { return support::sip_of(message); }

const Result<body::Parts>& BodyReader::parts() const {
  return read_once(kept_.parts, [&] { return body::parts_of(sip()); });
}

const body::Part* BodyReader::part(std::string_view type) const {
  return parts() ? body::find_type(*parts(), type) : nullptr;
}

std::string_view BodyReader::sdp_text() const {
  const auto* found = part(sdp::kType);
  return found != nullptr ? std::string_view(found->content) : std::string_view{};
}

const Result<sdp::Session>& BodyReader::session() const {
  return read_once(kept_.session, [&] { return body::session_of(sip()); });
}

const Result<body::Location>& BodyReader::location() const {
  return read_once(kept_.location, [&] { return body::location_by_value(sip()); });
}

const std::optional<body::Part>& BodyReader::msd_part() const {
  return read_once(kept_.msd_part, [&] { return ecall::any_msd(sip()); });
}

const Result<ecall::Msd>& BodyReader::msd() const {
  return read_once(kept_.msd,
                   [&] { return ecall::Msd::decode(msd_part() ? msd_part()->content : ""); });
}

}  // namespace fakeims::psap
