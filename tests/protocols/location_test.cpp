#include "body/location.hpp"

#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

std::string geopriv_of(const std::string& place, const std::string& rules = "<gp:usage-rules/>") {
  return "<gp:geopriv><gp:location-info>" + place + "</gp:location-info>" + rules + "</gp:geopriv>";
}

std::string presence_of(const std::string& content) {
  return R"(<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@b")"
         R"( xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:g="http://www.opengis.net/gml")"
         R"( xmlns:s="http://www.opengis.net/pidflo/1.0")"
         R"( xmlns:c="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">)" +
         content + "</presence>";
}

std::string in_tuple(const std::string& geoprivs) {
  return presence_of(R"(<tuple id="t"><status>)" + geoprivs + "</status></tuple>");
}

/// What is shown of a document, or why it is refused.
std::string reading_of(const std::string& document) {
  const auto location = body::Location::parse(document);
  if (!location) return "refused: " + location.error();
  return location->text() + (location->flaws.empty() ? "" : "; " + join(location->flaws, "; "));
}

std::string place_reading(const std::string& place) {
  return reading_of(in_tuple(geopriv_of(place)));
}

std::string shape_of(const std::string& name, const std::string& content, int system = 4326) {
  return "<" + name + " srsName='urn:ogc:def:crs:EPSG::" + std::to_string(system) + "'>" + content +
         "</" + name + ">";
}

std::string pos_of(const std::string& numbers) { return "<g:pos>" + numbers + "</g:pos>"; }

std::string measure_of(const std::string& name, const std::string& value, int unit = 9001) {
  return "<s:" + name + " uom='urn:ogc:def:uom:EPSG::" + std::to_string(unit) + "'>" + value +
         "</s:" + name + ">";
}

std::string ring_of(const std::string& content) {
  return "<g:exterior><g:LinearRing>" + content + "</g:LinearRing></g:exterior>";
}

const std::string kAxes = measure_of("semiMajorAxis", "90") + measure_of("semiMinorAxis", "40");
const std::string kTurned = measure_of("orientation", "43.2", 9102);
const std::string kCountry = "<c:civicAddress><c:country>AT</c:country></c:civicAddress>";

TEST(Location, ReadsEveryShapeOfRfc5491) {
  const auto flat = pos_of("48.3 -11.5");
  const auto high = pos_of("48.3\n -11.5\t9");
  for (const auto& [place, shown] : std::vector<std::pair<std::string, std::string>>{
           {shape_of("g:Point", flat), "Point"},
           {shape_of("g:Point", high, 4979), "Point"},
           {shape_of("g:Point", pos_of("<![CDATA[48.3]]> <![CDATA[-11.5]]>")), "Point"},
           {"<g:location>" + shape_of("g:Point", pos_of("+4.83e1 -11.50")) + "</g:location>",
            "Point"},
           {shape_of("s:Ellipse", flat + kAxes + kTurned), "Ellipse"},
           {shape_of("s:Ellipsoid", high + kAxes + measure_of("verticalAxis", "3") + kTurned, 4979),
            "Ellipsoid"},
           {shape_of("s:ArcBand", flat + measure_of("innerRadius", "1") +
                                      measure_of("outerRadius", "2") +
                                      measure_of("startAngle", "1.2", 9101) +
                                      measure_of("openingAngle", "120", 9102)),
            "ArcBand"},
           {shape_of("g:Polygon", ring_of(flat + pos_of("48 -11") + pos_of("49 -11") + flat)),
            "Polygon"},
           {shape_of("g:Polygon",
                     ring_of("<g:posList>48.3 -11.5 48 -11 49 -11 48.3 -11.5</g:posList>")),
            "Polygon"},
           {shape_of(
                "s:Prism",
                "<s:base><g:Polygon>" +
                    ring_of("<g:posList>48.3 -11.5 9 48 -11 9 49 -11 9 48.3 -11.5 9</g:posList>") +
                    "</g:Polygon></s:base>" + measure_of("height", "2.4"),
                4979),
            "Prism"}}) {
    EXPECT_EQ(place_reading(place), shown + " 48.3000 -11.5000") << place;
  }
  EXPECT_EQ(place_reading(shape_of("s:Circle", flat + measure_of("radius", "25.5"))),
            "Circle 48.3000 -11.5000, radius 25.5 m");
  EXPECT_EQ(place_reading(shape_of("s:Sphere", high + measure_of("radius", "7"), 4979)),
            "Sphere 48.3000 -11.5000, radius 7 m");
  EXPECT_EQ(place_reading(kCountry), "civicAddress country=AT");
}

TEST(Location, KeepsWhatAPlotOfItsShapeNeeds) {
  const auto read = [](const std::string& name, const std::string& content) {
    return *body::Location::parse(in_tuple(geopriv_of(kCountry + shape_of(name, content))));
  };
  const auto band = read("s:ArcBand", pos_of("1 2") + measure_of("innerRadius", "10", 9002) +
                                          measure_of("outerRadius", "20") +
                                          measure_of("startAngle", "3.14159265", 9101) +
                                          measure_of("openingAngle", "45", 9102));
  ASSERT_EQ(band.measures.size(), 3U) << "a length in feet is left out";
  EXPECT_EQ(band.measures[0], (std::pair<std::string, double>{"outerRadius", 20}));
  EXPECT_NEAR(band.measures[1].second, 180, 1e-5);
  EXPECT_EQ(band.measures[2].second, 45);
  for (const std::string closing : {"", " 1 2"}) {
    const auto polygon =
        read("g:Polygon", ring_of("<g:posList>1 2 3 4 5 2" + closing + "</g:posList>"));
    ASSERT_EQ(polygon.corners.size(), 3U);
    EXPECT_EQ(polygon.corners[2].latitude, 5);
  }
}

TEST(Location, ReadsTheCoordinatesOfRfc4119) {
  for (const char* text : {"37:46:30N 122:25:30W", "37.775,-122.425", "37.775 -122.425"}) {
    EXPECT_EQ(
        place_reading("<location xmlns='urn:opengis:specification:gml:schema-xsd:feature:v3.0'>"
                      "<Point srsName='epsg:4326'><coordinates>" +
                      std::string(text) + "</coordinates></Point></location>"),
        "Point 37.7750 -122.4250");
  }
}

TEST(Location, ReadsEveryGeoprivAndEveryLocationInfo) {
  const auto point = shape_of("g:Point", pos_of("1 2"));
  for (const auto& geoprivs :
       {geopriv_of(kCountry) + geopriv_of(point), geopriv_of(kCountry + "<confidence/>" + point),
        geopriv_of(kCountry + "</gp:location-info><gp:location-info>" + point)}) {
    EXPECT_EQ(reading_of(in_tuple(geoprivs)), "Point 1.0000 2.0000 country=AT");
  }
  EXPECT_THAT(
      reading_of(in_tuple(geopriv_of(point) + geopriv_of(shape_of("g:Point", pos_of("91 2"))))),
      HasSubstr("refused: Point: the latitude 91"));
  EXPECT_FALSE(
      body::Location::parse(in_tuple(geopriv_of(point) + geopriv_of(point, "")))->has_usage_rules);
}

TEST(Location, RefusesWhatAPsapCannotUse) {
  const auto flat = pos_of("48 11");
  for (const auto& [place, why] : std::vector<std::pair<std::string, std::string>>{
           {"", "no shape"},
           {"<g:LineString>" + flat + "</g:LineString>", "no shape"},
           {"<c:civicAddress/>", "is empty"},
           {"<civicAddress><country>AT</country></civicAddress>", "is not in"},
           {shape_of("Point", flat), "no namespace"},
           {shape_of("g:Point", ""), "0 pos"},
           {shape_of("g:Point", flat + flat), "2 pos"},
           {shape_of("g:Point", flat, 3857), "srsName"},
           {shape_of("g:Point", pos_of("999 11")), "latitude 999"},
           {shape_of("g:Point", pos_of("48 -180.1")), "longitude"},
           {shape_of("g:Point", pos_of("48,25 11,61")), "decimal point"},
           {shape_of("g:Point", pos_of("48,25")), "decimal point"},
           {shape_of("g:Point", pos_of("nan nan")), "decimal point"},
           {shape_of("g:Point", pos_of("48")), "a latitude and a longitude"},
           {shape_of("g:Point", "<g:coordinates>48,25 11,61</g:coordinates>"), "decimal point"},
           {shape_of("g:Point", "<g:coordinates>48:61N 11E</g:coordinates>"), "decimal point"},
           {shape_of("s:Circle", flat), "0 radius"},
           {shape_of("s:Circle", flat + measure_of("radius", "-1")), "negative"},
           {shape_of("s:Ellipse", flat + kAxes), "0 orientation"},
           {shape_of("g:Polygon", ring_of(flat + pos_of("49 11") + flat)), "three corners"},
           {shape_of("g:Polygon", ring_of("<g:posList>1 2 3 4 5 6 1</g:posList>")),
            "ends inside"}}) {
    EXPECT_THAT(place_reading(place),
                testing::AllOf(testing::StartsWith("refused"), HasSubstr(why)))
        << place;
  }
  EXPECT_THAT(reading_of(presence_of(geopriv_of(kCountry))), HasSubstr("in no tuple"));
}

TEST(Location, NotesWhatLeavesThePositionUsable) {
  const auto flat = pos_of("48 11");
  EXPECT_EQ(place_reading(shape_of("s:Circle", flat + measure_of("radius", "80", 9002))),
            "Circle 48.0000 11.0000; Circle: the uom of radius is not EPSG 9001");
  EXPECT_THAT(place_reading("<g:Point>" + flat + "</g:Point>"),
              HasSubstr("; Point: it has no srsName"));
  EXPECT_THAT(place_reading(shape_of("g:Point", flat, 4979)),
              HasSubstr("; Point: a position has 2"));
  EXPECT_THAT(place_reading(shape_of("g:Point", pos_of("0 0"))), HasSubstr("no fix"));
  EXPECT_THAT(
      place_reading(shape_of("g:Polygon", ring_of(flat + pos_of("49 11") + pos_of("49 12")))),
      HasSubstr("; Polygon: its last position"));
}

TEST(Location, RefusesEntitiesDepthAndWhatIsNotWellFormed) {
  const auto sound = in_tuple(geopriv_of(kCountry));
  EXPECT_THAT(reading_of(R"(<!DOCTYPE a [<!ENTITY b "c">]>)" + sound), HasSubstr("DOCTYPE"));
  EXPECT_THAT(reading_of(sound + sound), HasSubstr("second root"));
  EXPECT_THAT(place_reading("<a b='1' b='2'/>"), HasSubstr("attribute twice"));
  std::string deep;
  for (int i = 0; i < 100; ++i) deep.insert(0, "<a>").append("</a>");
  EXPECT_THAT(place_reading(deep), HasSubstr("nested over"));
}

}  // namespace
}  // namespace fakeims::test
