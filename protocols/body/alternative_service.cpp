#include "body/alternative_service.hpp"

#include "body/multipart.hpp"
#include "body/xml.hpp"

namespace fakeims::body {
namespace {

constexpr const char* kInitialRegistration = "initial-registration";

std::string alternative(const char* type, const std::string& action) {
  pugi::xml_document document;
  auto root = document.append_child("ims-3gpp");
  root.append_attribute("version") = "1";
  auto service = root.append_child("alternative-service");
  service.append_child("type").text() = type;
  service.append_child("reason");
  if (!action.empty()) service.append_child("action").text() = action.c_str();
  return xml::write(document);
}

std::optional<std::string> action_in(const sip::Message& response, const char* type) {
  const auto parts = parts_of(response);
  const Part* part = parts ? find_type(*parts, kIms3gppType) : nullptr;
  if (part == nullptr) return std::nullopt;
  const auto document = xml::parse(part->content);
  if (!document || xml::text_of(**document, "type") != type) return std::nullopt;
  return xml::text_of(**document, "action");
}

}  // namespace

std::string emergency_alternative(const std::string& action) {
  return alternative("emergency", action);
}

std::string restoration_alternative() { return alternative("restoration", kInitialRegistration); }

std::optional<std::string> emergency_action(const sip::Message& response) {
  return action_in(response, "emergency");
}

bool asks_for_restoration(const sip::Message& response) {
  return action_in(response, "restoration") == kInitialRegistration;
}

}  // namespace fakeims::body
