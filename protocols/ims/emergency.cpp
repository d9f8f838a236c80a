#include "ims/emergency.hpp"

#include <algorithm>

namespace fakeims::ims {
namespace {

constexpr std::string_view kSubService = "urn:service:sos.";

/// RFC 5031 3: letters, digits and inner hyphens.
bool is_service_label(std::string_view label) {
  return !label.empty() && label.front() != '-' && label.back() != '-' &&
         label.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string_view::npos;
}

}  // namespace

bool is_sos_urn(std::string_view uri) {
  if (!istarts_with(uri, kSubService)) return iequals(uri, kSosUrn);
  const auto rest = lower(uri.substr(kSubService.size()));
  const auto labels = split(rest, '.');
  return !labels.empty() && join(labels, ".") == rest &&
         std::ranges::all_of(labels, is_service_label);
}

bool is_known_sos_urn(std::string_view uri) {
  if (!is_sos_urn(uri)) return false;
  const auto service = uri.substr(std::min(kSubService.size(), uri.size()));
  return istarts_with(service, "country-specific.") ||
         icontains({"", "ambulance", "animal-control", "fire", "gas", "marine", "mountain",
                    "physician", "poison", "police", "ecall", "ecall.manual", "ecall.automatic"},
                   service);
}

bool is_mangled_sos_urn(std::string_view uri) {
  if (is_sos_urn(uri)) return false;
  const auto plain = lower(sip::percent_decoded(uri));
  return plain.find("service:sos") != std::string::npos || plain.starts_with("urn:sos") ||
         plain.starts_with("sip:sos@") || plain.starts_with("sip:urn@");
}

bool is_emergency_target(const sip::Uri& uri, const Strings& numbers) {
  return iequals(uri.text, kSosUrn) || istarts_with(uri.text, kSubService) ||
         istarts_with(uri.text, "urn:service:test.sos") || contains(numbers, uri.number());
}

bool is_emergency_register(const sip::Message& request) {
  const auto contact = request.shared_contact();
  return contact && contact->uri.params.has("sos");
}

bool is_imei_instance(std::string_view instance) {
  return glob_matches("<urn:gsma:imei:?\?\?\?\?\?\?\?-?\?\?\?\?\?-0>", instance) &&
         is_digits(instance.substr(15, 8)) && is_digits(instance.substr(24, 6));
}

}  // namespace fakeims::ims
