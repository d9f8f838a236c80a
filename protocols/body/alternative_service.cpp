#include "body/alternative_service.hpp"

#include "body/multipart.hpp"
#include "body/xml.hpp"

namespace fakeims::body {

std::string emergency_alternative(const std::string& action) {
  pugi::xml_document document;
  auto root = document.append_child("ims-3gpp");
  root.append_attribute("version") = "1";
  auto service = root.append_child("alternative-service");
  service.append_child("type").text() = "emergency";
  service.append_child("reason");
  if (!action.empty()) service.append_child("action").text() = action.c_str();
  return xml::write(document);
}

std::optional<std::string> emergency_action(const sip::Message& response) {
  const auto parts = parts_of(response);
  const Part* part = parts ? find_type(*parts, kIms3gppType) : nullptr;
  if (part == nullptr) return std::nullopt;
  const auto document = xml::parse(part->content);
  if (!document || xml::text_of(**document, "type") != "emergency") return std::nullopt;
  return xml::text_of(**document, "action");
}

}  // namespace fakeims::body
