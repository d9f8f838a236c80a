// The input is a document, and is given to every reader of XML.

#include <cmath>

#include "body/alternative_service.hpp"
#include "body/location.hpp"
#include "body/reginfo.hpp"
#include "ecall/blocks.hpp"
#include "fuzz.hpp"

namespace fakeims::fuzz {
namespace {

sip::Message with_body(const char* type, std::string_view content) {
  return sip::Message().set_body(type, std::string(content));
}

void read_location(std::string_view input) {
  const auto location = body::Location::parse(input);
  if (!location) return require(is_printable(location.error()), "the reason fits in a header");
  location->text();
  if (!location->position) return;
  const auto [latitude, longitude] = *location->position;
  require(std::abs(latitude) <= 90 && std::abs(longitude) <= 180, "the position is on the globe");
  const auto again = body::Location::parse(location->pidf("sip:a@b", "mac:0"));
  require(again && again->position && again->position->latitude == latitude &&
              again->position->longitude == longitude,
          "the position survives being written");
}

void read_reginfo(std::string_view input) {
  const auto info = body::Reginfo::parse(input);
  if (!info) return;
  const auto again = body::Reginfo::parse(info->text());
  require(again && again->version == info->version && again->full == info->full &&
              again->registrations.size() == info->registrations.size(),
          "the registrations survive being written");
  for (std::size_t i = 0; i < info->registrations.size(); ++i) {
    require(again->registrations[i].active == info->registrations[i].active,
            "a contact keeps its state");
  }
}

void read_alternative_service(std::string_view input) {
  const auto action = body::emergency_action(with_body(body::kIms3gppType, input));
  if (!action || !is_printable(*action)) return;
  const auto written = with_body(body::kIms3gppType, body::emergency_alternative(*action));
  require(body::emergency_action(written) == action, "the action survives being written");
}

void read_control_block(std::string_view input) {
  const auto message = with_body(ecall::kControlType, input);
  ecall::acknowledgement(message, "msd@ue");
  ecall::requests_msd(message);
  static_cast<void>(ecall::action_result(input));

  // The UE chooses the Content-ID that the PSAP's ack names.
  const std::string id(input.substr(0, 40));
  sip::Message response;
  ecall::attach_ack(response, true, id, "ack@psap");
  require(ecall::acknowledgement(response, printable(id)) == true, "no id breaks the ack");
}

}  // namespace

void fuzz_xml(std::string_view input) {
  read_location(input);
  read_reginfo(input);
  read_alternative_service(input);
  read_control_block(input);
}

}  // namespace fakeims::fuzz
