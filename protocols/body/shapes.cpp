#include "body/shapes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "fakeims/base/utf8.hpp"

namespace fakeims::body {
namespace {

using Numbers = std::vector<double>;

struct Shape {
  std::string_view id;
  bool of_gml;
  /// 0 where it may have two or three.
  std::size_t dimensions;
  Strings lengths;
  Strings angles;
};

const std::vector<Shape> kShapes{
    {"Point", true, 0},
    {"Polygon", true, 0},
    {"Circle", false, 2, {"radius"}},
    {"Ellipse", false, 2, {"semiMajorAxis", "semiMinorAxis"}, {"orientation"}},
    {"ArcBand", false, 2, {"innerRadius", "outerRadius"}, {"startAngle", "openingAngle"}},
    {"Sphere", false, 3, {"radius"}},
    {"Ellipsoid", false, 3, {"semiMajorAxis", "semiMinorAxis", "verticalAxis"}, {"orientation"}},
    {"Prism", false, 3, {"height"}}};

/// RFC 4119 has an older name for GML.
bool is_gml(std::string_view space) {
  return space == kGmlSpace || space == "http://www.opengis.net/gml/3.2" ||
         space == "urn:opengis:specification:gml:schema-xsd:feature:v3.0";
}

bool is_geometry(std::string_view space) {
  return is_gml(space) || space == kShapeSpace ||
         space == "urn:ietf:params:xml:ns:pidf:geopriv10:geoShape";
}

Strings words_in(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return c == '\t' || c == '\r' || c == '\n'; }, ' ');
  return split(text, ' ');
}

std::optional<double> decimal(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double value = 0;
  const char* end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, value);
  if (error != std::errc{} || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

/// `37:46:30N`, as in RFC 4119 2.3, or a decimal number.
std::optional<double> sexagesimal(std::string_view word, std::string_view hemispheres) {
  const auto side = word.empty() ? std::string_view::npos : hemispheres.find(word.back());
  if (side == std::string_view::npos) return decimal(word);
  const auto parts = split(word.substr(0, word.size() - 1), ':');
  if (parts.empty() || parts.size() > 3) return std::nullopt;
  double value = 0;
  double unit = 1;
  for (const auto& part : parts) {
    const auto number = decimal(part);
    if (!number || *number < 0 || (unit < 1 && *number >= 60)) return std::nullopt;
    value += *number * unit;
    unit /= 60;
  }
  return side == 0 ? value : -value;
}

/// After its first error it reads on, and what it then finds does not count.
class ShapeReader {
 public:
  ShapeReader(const Shape& shape, pugi::xml_node element) : shape_(shape), element_(element) {}

  Result<Location> read() {
    location_.shape = shape_.id;
    if (!is_geometry(xml::namespace_of(element_))) fail("it is in no namespace of RFC 5491");
    expect_space(element_, shape_.of_gml);
    read_reference_system();
    if (shape_.id == "Polygon") {
      read_polygon(element_);
    } else if (shape_.id == "Prism") {
      read_polygon(child(child(element_, "base", false), "Polygon", true));
    } else {
      read_centre();
    }
    read_measures();
    if (!error_.empty()) return Error{error_};
    return std::move(location_);
  }

 private:
  void fail(const std::string& problem) {
    if (error_.empty()) error_ = fmt::format("{}: {}", shape_.id, readable(problem, 200));
  }

  void note(const std::string& flaw) {
    auto text = fmt::format("{}: {}", shape_.id, readable(flaw, 200));
    if (!contains(location_.flaws, text)) location_.flaws.push_back(std::move(text));
  }

  void expect_space(pugi::xml_node node, bool of_gml) {
    const auto space = xml::namespace_of(node);
    if (of_gml ? is_gml(space) : space == kShapeSpace) return;
    note(fmt::format("{} is not in {}", xml::local_name(node), of_gml ? kGmlSpace : kShapeSpace));
  }

  pugi::xml_node child(pugi::xml_node parent, std::string_view name, bool of_gml) {
    const auto found = xml::children(parent, name);
    if (found.size() != 1) {
      fail(fmt::format("it has {} {} elements, and needs one", found.size(), name));
      return {};
    }
    expect_space(found[0], of_gml);
    return found[0];
  }

  /// RFC 5491 5: WGS 84, in two dimensions or three.
  void read_reference_system() {
    const std::string name = element_.attribute("srsName").value();
    if (name.empty()) return note("it has no srsName");
    if (glob_matches("*epsg*4326", name)) dimensions_ = 2;
    if (glob_matches("*epsg*4979", name)) dimensions_ = 3;
    if (dimensions_ == 0) return fail("srsName " + name + " is neither EPSG 4326 nor 4979");
    if (shape_.dimensions != 0 && shape_.dimensions != dimensions_)
      note(fmt::format("it has {} dimensions, and its srsName {}", shape_.dimensions, dimensions_));
  }

  Position position_of(const Strings& words, bool old_form) {
    Numbers numbers;
    for (const auto& word : words) {
      const auto number =
          old_form ? sexagesimal(word, numbers.empty() ? "NS" : "EW") : decimal(word);
      if (!number) fail("'" + word + "' is not a number with a decimal point");
      numbers.push_back(number.value_or(0));
    }
    if (numbers.size() != 2 && numbers.size() != 3) {
      fail("'" + join(words, " ") + "' is not a latitude and a longitude");
      return {};
    }
    if (std::abs(numbers[0]) > 90) fail("the latitude " + words[0] + " is beyond 90 degrees");
    if (std::abs(numbers[1]) > 180) fail("the longitude " + words[1] + " is beyond 180 degrees");
    if (dimensions_ != 0 && numbers.size() != dimensions_)
      note(fmt::format("a position has {} numbers, and its srsName {}", numbers.size(),
                       dimensions_));
    return {numbers[0], numbers[1]};
  }

  void read_centre() {
    const bool old_form = !xml::children(element_, "coordinates").empty();
    const auto text = xml::text_in(child(element_, old_form ? "coordinates" : "pos", true));
    // In gml:coordinates a comma stands between the numbers of one position.
    const bool commas = old_form && text.find(',') != std::string::npos;
    const auto centre = position_of(commas ? split(text, ',') : words_in(text), old_form);
    if (centre.latitude == 0 && centre.longitude == 0)
      note("0 0 is what a receiver gives that has no fix");
    location_.position = centre;
  }

  std::vector<Position> corners_of(pugi::xml_node ring) {
    std::vector<Position> corners;
    for (const auto pos : xml::children(ring, "pos"))
      corners.push_back(position_of(words_in(xml::text_in(pos)), false));
    if (!corners.empty()) return corners;
    if (!xml::children(ring, "coordinates").empty()) {
      for (const auto& tuple : words_in(xml::text_in(child(ring, "coordinates", true))))
        corners.push_back(position_of(split(tuple, ','), true));
      return corners;
    }
    const auto size = dimensions_ != 0 ? dimensions_ : std::max<std::size_t>(shape_.dimensions, 2);
    Strings corner;
    for (auto& word : words_in(xml::text_in(child(ring, "posList", true)))) {
      corner.push_back(std::move(word));
      if (corner.size() == size) corners.push_back(position_of(std::exchange(corner, {}), false));
    }
    if (!corner.empty()) fail("posList ends inside a position");
    return corners;
  }

  void read_polygon(pugi::xml_node polygon) {
    const auto corners = corners_of(child(child(polygon, "exterior", true), "LinearRing", true));
    const bool closed = !corners.empty() && corners[0].latitude == corners.back().latitude &&
                        corners[0].longitude == corners.back().longitude;
    if (corners.size() < (closed ? 4U : 3U)) return fail("it has fewer than three corners");
    if (!closed) note("its last position is not its first");
    location_.position = corners[0];
    location_.corners.assign(corners.begin(), corners.end() - (closed ? 1 : 0));
  }

  /// Nullopt where its unit is none of `units`, which are codes of EPSG.
  std::optional<double> measure(const std::string& name, const Strings& units) {
    const auto node = child(element_, name, false);
    const auto text = xml::text_in(node);
    const auto value = decimal(text);
    if (!value) fail(fmt::format("{} '{}' is not a number with a decimal point", name, text));
    const std::string unit = node.attribute("uom").value();
    const auto is_unit = [&](const std::string& code) {
      return glob_matches("*epsg*" + code, unit);
    };
    const bool known = std::ranges::any_of(units, is_unit);
    if (!known) note(fmt::format("the uom of {} is not EPSG {}", name, join(units, " or ")));
    if (!value || (!known && !unit.empty())) return std::nullopt;
    const bool in_radians = is_unit("9101");
    const double usual = in_radians ? *value * 180 / std::numbers::pi : *value;
    if (std::isfinite(usual)) location_.measures.emplace_back(name, usual);
    return value;
  }

  void read_measures() {
    Numbers lengths;
    for (const auto& name : shape_.lengths) {
      const auto length = measure(name, {"9001"});
      if (length.value_or(0) < 0) fail(name + " is negative");
      if (name == "radius") location_.radius = length;
      lengths.push_back(length.value_or(0));
    }
    for (const auto& name : shape_.angles) {
      if (std::abs(measure(name, {"9102", "9101"}).value_or(0)) > 360)
        note(name + " is beyond a full turn");
    }
    if (lengths.size() < 2) return;
    if (shape_.id == "ArcBand" ? lengths[0] > lengths[1] : lengths[0] < lengths[1])
      note(fmt::format("{} and {} are the wrong way round", shape_.lengths[0], shape_.lengths[1]));
  }

  const Shape& shape_;
  pugi::xml_node element_;
  std::size_t dimensions_ = 0;
  Location location_;
  std::string error_;
};

Result<Location> read_civic(pugi::xml_node address) {
  // RFC 5139 renamed the namespace of RFC 4119.
  const auto space = xml::namespace_of(address);
  if (space != "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" &&
      space != "urn:ietf:params:xml:ns:pidf:geopriv10:civicLoc")
    return Error{"civicAddress is not in urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"};
  Location location{.shape = "civicAddress"};
  for (const auto part : xml::children(address)) {
    const auto value = xml::text_in(part);
    if (value.empty()) continue;
    location.civic.push_back(fmt::format("{}={}", xml::local_name(part), value));
    const bool is_code = value.size() == 2 &&
                         std::ranges::all_of(value, [](char c) { return c >= 'A' && c <= 'Z'; });
    if (xml::local_name(part) == "country" && !is_code)
      location.flaws.emplace_back("civicAddress: country is not two capital letters");
  }
  if (location.civic.empty()) return Error{"civicAddress is empty"};
  return location;
}

}  // namespace

Result<Location> read_place(pugi::xml_node element) {
  if (xml::local_name(element) == "civicAddress") return read_civic(element);
  const auto* shape = find_id(kShapes, xml::local_name(element));
  if (shape == nullptr) return Location{};
  return ShapeReader(*shape, element).read();
}

}  // namespace fakeims::body
