#include "body/location.hpp"

#include <fmt/core.h>

#include <set>

#include "body/multipart.hpp"
#include "body/shapes.hpp"
#include "fakeims/base/utf8.hpp"

namespace fakeims::body {
namespace {

constexpr const char* kPidf = "urn:ietf:params:xml:ns:pidf";
constexpr const char* kGeopriv = "urn:ietf:params:xml:ns:pidf:geopriv10";
constexpr const char* kDataModel = "urn:ietf:params:xml:ns:pidf:data-model";
constexpr std::size_t kMostLocationFlaws = 8;

void note_flaw(Location& location, const std::string& flaw) {
  if (location.flaws.size() < kMostLocationFlaws && !contains(location.flaws, flaw))
    location.flaws.push_back(flaw);
}

/// RFC 5491 3: the first of each kind counts.
void merge(Location& whole, const Location& part) {
  if (whole.shape.empty() || (part.position && !whole.position)) {
    whole.shape = part.shape;
    whole.position = part.position;
    whole.radius = part.radius;
    whole.measures = part.measures;
    whole.corners = part.corners;
  }
  if (whole.civic.empty()) whole.civic = part.civic;
  for (const auto& flaw : part.flaws) note_flaw(whole, flaw);
  whole.has_usage_rules = whole.has_usage_rules && part.has_usage_rules;
}

/// It has no `shape` if the element holds no place.
Result<Location> read_location_info(pugi::xml_node info) {
  Location location;
  std::size_t shapes = 0;
  for (const auto child : xml::children(info)) {
    const bool wraps = xml::local_name(child) == "location";
    for (const auto element : wraps ? xml::children(child) : std::vector{child}) {
      auto place = read_place(element);
      if (!place) return place;
      if (place->position) ++shapes;
      merge(location, *place);
    }
  }
  if (shapes > 1) note_flaw(location, "a location-info has several shapes");
  return location;
}

/// RFC 3863 4.1.2, RFC 4479 5.
void read_owner(pugi::xml_node owner, Location& location) {
  const std::string name(xml::local_name(owner));
  const std::string_view space = name == "tuple" ? kPidf : kDataModel;
  if (xml::namespace_of(owner) != space) note_flaw(location, concat({name, " is not in ", space}));
  if (owner.attribute("id").empty()) note_flaw(location, name + " has no id");
  if (name == "device" && xml::children(owner, "deviceID").size() != 1)
    note_flaw(location, "device does not have one deviceID");
}

Result<Location> read_geopriv(pugi::xml_node geopriv) {
  auto owner = geopriv.parent();
  if (xml::local_name(owner) == "status") owner = owner.parent();
  if (!contains({"tuple", "device", "person"}, xml::local_name(owner)))
    return Error{"a geopriv is in no tuple, device or person"};
  const auto infos = xml::descendants(geopriv, "location-info", kGeopriv);
  if (infos.empty()) return Error{"a geopriv has no location-info"};
  Location location;
  for (const auto info : infos) {
    auto part = read_location_info(info);
    if (!part) return part;
    if (part->shape.empty()) note_flaw(location, "a location-info holds no location");
    merge(location, *part);
  }
  if (location.shape.empty())
    return Error{"location-info holds no shape of RFC 5491 and no civic address"};
  location.has_usage_rules = xml::descendants(geopriv, "usage-rules", kGeopriv).size() == 1;
  read_owner(owner, location);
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
  Location location;
  for (const auto geopriv : geoprivs) {
    auto part = read_geopriv(geopriv);
    if (!part) return part;
    merge(location, *part);
  }
  if (root.attribute("entity").empty()) note_flaw(location, "presence has no entity");
  std::set<std::string_view> ids;
  for (const auto owner : xml::children(root)) {
    const std::string_view id = owner.attribute("id").value();
    if (!id.empty() && !ids.insert(id).second) note_flaw(location, "two elements have one id");
  }
  return location;
}

std::string Location::pidf(const std::string& entity, const std::string& device) const {
  pugi::xml_document document;
  auto root = document.append_child("presence");
  root.append_attribute("xmlns") = kPidf;
  root.append_attribute("xmlns:dm") = kDataModel;
  root.append_attribute("xmlns:gp") = kGeopriv;
  root.append_attribute("xmlns:gml") = kGmlSpace;
  root.append_attribute("xmlns:gs") = kShapeSpace;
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
  Location location;
  std::set<const Part*> read;
  for (const auto& url : geolocation_urls(request)) {
    if (!istarts_with(url, "cid:")) continue;
    const Part* part = find_cid(*parts, url);
    if (part == nullptr) return Error{"no body part has the Content-ID of " + readable(url, 120)};
    if (part->type != kPidfType) return Error{"the part's type is " + readable(part->type, 80)};
    if (!read.insert(part).second) continue;
    auto own = Location::parse(part->content);
    if (!own) return own;
    merge(location, *own);
  }
  if (read.empty()) return Error{"no Geolocation has a cid: URL"};
  return location;
}

}  // namespace fakeims::body
