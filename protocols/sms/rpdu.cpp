#include "sms/rpdu.hpp"

#include <fmt/core.h>

#include <array>

namespace fakeims::sms {
namespace {

constexpr std::uint8_t kUserDataElement = 0x41;
constexpr unsigned kReservedType = 7;

/// The TPDU's bytes; none where the message has none.
std::optional<std::string_view> read_rp_elements(Reader& reader, Rpdu& rpdu) {
  if (rpdu.type == Rpdu::Type::smma) return std::nullopt;
  if (rpdu.type == Rpdu::Type::data) {
    const auto originator = Number::read_rp(reader, "RP-Originator Address");
    const auto destination = Number::read_rp(reader, "RP-Destination Address");
    rpdu.centre = rpdu.uplink ? destination : originator;
    return reader.take_counted("RP-User Data");
  }
  if (rpdu.type == Rpdu::Type::error) {
    const auto cause = reader.take_counted("RP-Cause");
    if (cause.empty()) reader.refuse("its RP-Cause is empty");
    rpdu.cause = octet_at(cause, 0) & 0x7f;
  }
  if (reader.left() == 0 || reader.take_octet("element") != kUserDataElement) return std::nullopt;
  const auto tpdu = reader.take_counted("RP-User Data");
  return tpdu.empty() ? std::nullopt : std::optional{tpdu};
}

/// `elements` are those of an RP-DATA that can be read.
Bytes spare_address_in(std::string_view elements, bool uplink) {
  Reader reader(elements);
  const auto originator = reader.take_counted("RP-Originator Address");
  return Bytes(uplink ? originator : reader.take_counted("RP-Destination Address"));
}

}  // namespace

Bytes Rpdu::encode() const {
  auto bytes = octet(2 * static_cast<unsigned>(type) + (uplink ? 0 : 1)) + octet(reference);
  if (type == Type::data)
    bytes += uplink ? octet(0) + centre.rp_bytes() : centre.rp_bytes() + octet(0);
  if (type == Type::error) bytes += octet(1) + octet(cause);
  if (!tpdu) return bytes;
  if (is_report()) bytes += octet(kUserDataElement);
  const auto inner = tpdu->encode();
  return bytes + octet(inner.size()) + inner;
}

const char* Rpdu::name() const {
  constexpr std::array kRpNames{"RP-DATA", "RP-ACK", "RP-ERROR", "RP-SMMA"};
  return kRpNames.at(static_cast<std::size_t>(type));
}

Rpdu Rpdu::report(std::uint8_t error_cause) const {
  return {.type = error_cause == 0 ? Type::ack : Type::error,
          .uplink = !uplink,
          .reference = reference,
          .cause = error_cause};
}

Decoded decode(std::string_view bytes) {
  if (bytes.size() < 2) return {.error = "it is too short for an RP message type and reference"};
  const unsigned type = octet_at(bytes, 0) & 7U;
  Rpdu rpdu{static_cast<Rpdu::Type>(type / 2), type % 2 == 0, octet_at(bytes, 1)};
  if (type == kReservedType) return {rpdu, "the RP message type 7 is reserved", kUnknownType};
  // A report is never answered by another.
  const auto refused = [&](std::string reason, std::uint8_t cause) {
    return Decoded{rpdu, std::move(reason), rpdu.is_report() ? std::uint8_t{0} : cause};
  };

  Reader reader(bytes.substr(2));
  const auto inner = read_rp_elements(reader, rpdu);
  if (!reader.error().empty())
    return refused(fmt::format("{}: {}", rpdu.name(), reader.error()), kInvalidMandatory);
  if (!inner) return {rpdu};
  auto tpdu = Tpdu::decode(*inner, rpdu.uplink, rpdu.type == Rpdu::Type::error);
  if (!tpdu) return refused(tpdu.error(), kSemanticallyIncorrect);
  if (tpdu->is_report() != rpdu.is_report()) {
    return refused(fmt::format("an {} cannot carry an {}", rpdu.name(), tpdu->name()),
                   kSemanticallyIncorrect);
  }
  rpdu.tpdu = std::move(*tpdu);
  Decoded decoded{.rpdu = rpdu, .surplus = reader.left()};
  if (rpdu.type == Rpdu::Type::data)
    decoded.spare_address = spare_address_in(bytes.substr(2), rpdu.uplink);
  if (rpdu.type == Rpdu::Type::ack) decoded.indicator = octet_at(*inner, 1);
  return decoded;
}

Decoded decode(std::string_view bytes, bool uplink) {
  auto decoded = decode(bytes);
  auto& rpdu = decoded.rpdu;
  const unsigned type = octet_at(bytes, 0) & 7U;
  if (std::exchange(rpdu.uplink, uplink) == uplink || bytes.size() < 2 || type == kReservedType)
    return decoded;
  rpdu.tpdu.reset();
  return {rpdu,
          fmt::format("the RP message type {} is that of an {} {} the UE", type, rpdu.name(),
                      uplink ? "to" : "from"),
          rpdu.is_report() ? std::uint8_t{0} : std::uint8_t{kUnknownType}};
}

}  // namespace fakeims::sms
