#include "body/location.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "body/multipart.hpp"
#include "body/xml.hpp"

namespace fakeims::body {
namespace {

constexpr const char* kPidf = "urn:ietf:params:xml:ns:pidf";
constexpr const char* kGeopriv = "urn:ietf:params:xml:ns:pidf:geopriv10";

std::vector<double> numbers_in(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return c == ',' || c < ' '; }, ' ');
  std::vector<double> numbers;
  for (const auto& word : split(text, ' ')) {
    double value = 0;
    const char* end = word.data() + word.size();
    const auto [stop, error] = std::from_chars(word.data() + (word[0] == '+' ? 1 : 0), end, value);
    if (error != std::errc{} || stop != end || !std::isfinite(value)) return {};
    numbers.push_back(value);
  }
  return numbers;
}

pugi::xml_node first_element(pugi::xml_node parent) {
  return parent.find_child([](pugi::xml_node node) { return node.type() == pugi::node_element; });
}

Location read_location(pugi::xml_node info) {
  auto shape = first_element(info);
  if (xml::local_name(shape) == "location") shape = first_element(shape);
  Location location{.shape = std::string(xml::local_name(shape))};
  for (const char* name : {"pos", "posList", "coordinates"}) {
    const auto numbers = numbers_in(xml::text_of(info, name));
    if (numbers.size() >= 2 && std::abs(numbers[0]) <= 90 && std::abs(numbers[1]) <= 180) {
      location.position = Position{numbers[0], numbers[1]};
    }
  }
  if (const auto radius = numbers_in(xml::text_of(info, "radius")); !radius.empty()) {
    location.radius = radius[0];
  }
  for (const auto address : xml::descendants(info, "civicAddress")) {
    for (const auto part : address.children()) {
      if (part.type() != pugi::node_element) continue;
      location.civic.push_back(
          fmt::format("{}={}", xml::local_name(part), trim(part.child_value())));
    }
  }
  return location;
}

}  // namespace

Result<Location> Location::parse(std::string_view pidf) {
  const auto document = xml::parse(pidf);
  if (!document) return Error{document.error()};
  const auto root = (*document)->document_element();
  if (xml::local_name(root) != "presence" || xml::namespace_of(root) != kPidf) {
    return Error{fmt::format("the root is not presence in {}", kPidf)};
  }
  const auto geoprivs = xml::descendants(root, "geopriv", kGeopriv);
  if (geoprivs.empty()) return Error{fmt::format("there is no geopriv in {}", kGeopriv)};
  for (const auto geopriv : geoprivs) {
    for (const char* name : {"location-info", "usage-rules"}) {
      const auto count = xml::descendants(geopriv, name, kGeopriv).size();
      if (count != 1) return Error{fmt::format("a geopriv has {} {} elements", count, name)};
    }
  }
  return read_location(xml::descendants(geoprivs[0], "location-info", kGeopriv)[0]);
}

std::string Location::pidf(const std::string& entity, const std::string& device) const {
  pugi::xml_document document;
  auto root = document.append_child("presence");
  root.append_attribute("xmlns") = kPidf;
  root.append_attribute("xmlns:dm") = "urn:ietf:params:xml:ns:pidf:data-model";
  root.append_attribute("xmlns:gp") = kGeopriv;
  root.append_attribute("xmlns:gml") = "http://www.opengis.net/gml";
  root.append_attribute("xmlns:gs") = "http://www.opengis.net/pidflo/1.0";
  root.append_attribute("entity") = entity.c_str();
  auto owner = root.append_child("dm:device");
  owner.append_attribute("id") = "ue";
  auto geopriv = owner.append_child("gp:geopriv");
  auto circle = geopriv.append_child("gp:location-info").append_child("gs:Circle");
  circle.append_attribute("srsName") = "urn:ogc:def:crs:EPSG::4326";
  const auto centre = position.value_or(Position{});
  circle.append_child("gml:pos").text() =
      fmt::format("{} {}", centre.latitude, centre.longitude).c_str();
  auto size = circle.append_child("gs:radius");
  size.append_attribute("uom") = "urn:ogc:def:uom:EPSG::9001";
  size.text() = radius.value_or(0);
  geopriv.append_child("gp:usage-rules");
  owner.append_child("dm:deviceID").text() = device.c_str();
  return xml::write(document);
}

std::string Location::text() const {
  std::string result = shape.empty() ? "empty" : shape;
  if (position) result += fmt::format(" {:.4f} {:.4f}", position->latitude, position->longitude);
  if (radius) result += fmt::format(", radius {} m", *radius);
  return civic.empty() ? result : result + " " + join(civic);
}

Strings geolocation_urls(const sip::Message& request) {
  Strings urls;
  for (const auto& value : request.list("Geolocation")) urls.push_back(bracketed_url(value));
  return urls;
}

Result<Location> location_by_value(const sip::Message& request) {
  const auto parts = parts_of(request);
  if (!parts) return Error{parts.error()};
  for (const auto& url : geolocation_urls(request)) {
    if (!istarts_with(url, "cid:")) continue;
    const Part* part = find_cid(*parts, url);
    if (part == nullptr) return Error{"no body part has the Content-ID of " + printable(url, 120)};
    if (part->type != kPidfType) return Error{"the part's type is " + printable(part->type, 80)};
    return Location::parse(part->content);
  }
  return Error{"no Geolocation has a cid: URL"};
}

}  // namespace fakeims::body
