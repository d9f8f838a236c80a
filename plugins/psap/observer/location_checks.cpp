#include <algorithm>

#include "body_reader.hpp"
#include "support/assessments.hpp"

namespace fakeims::psap {
namespace {

using namespace support;
using Kind = FieldSpec::Kind;
using In = const BodyReader&;

bool is_by_value(const std::string& url) { return istarts_with(url, "cid:"); }

/// RFC 6442 4.1, which rules out geo: by name.
bool is_by_reference(const std::string& url) {
  const auto fits = [&](const char* glob) { return glob_matches(glob, url); };
  return url.find(' ') == std::string::npos &&
         std::ranges::any_of(
             std::array{"sip:?*", "sips:?*", "pres:?*", "http://?*", "https://?*", "held*://?*"},
             fits);
}

Strings geolocation(In in) {
  if (!in.sip().has("Geolocation")) return {"none"};
  const auto urls = body::geolocation_urls(in.sip());
  if (std::ranges::any_of(urls, is_by_value)) return {"value"};
  return {std::ranges::any_of(urls, is_by_reference) ? "reference" : "unusable"};
}

Assessment location_is_sound(In in) {
  if (!in.location()) return {Outcome::fail, in.location().error()};
  return {Outcome::pass, "the location is " + in.location()->text()};
}

Assessment location_is_tidy(In in) {
  auto flaws = in.location() ? in.location()->flaws : Strings{};
  for (const auto& value : in.sip().list("Geolocation")) {
    const auto url = body::bracketed_url(value);
    if (!value.starts_with('<') || (!is_by_value(url) && !is_by_reference(url)))
      flaws.push_back("Geolocation: " + value + " is no location's URI in angle brackets");
  }
  return without_flaws(flaws);
}

Strings coordinate(In in, double body::Position::*member) {
  if (!in.location() || !in.location()->position) return {};
  return decimal_value(*in.location()->position.*member);
}

}  // namespace

const BodyTable& location_table() {
  static const BodyTable kTable{
      {{{"geolocation",
         "How Geolocation gives the location",
         Kind::text,
         {"none", "value", "reference", "unusable"}},
        geolocation},
       {{"body.pidf", "It has a PIDF-LO part", Kind::flag},
        [](In in) { return flag_value(in.part(body::kPidfType) != nullptr); }},
       {{"location.shape", "The location's shape, such as Point, Circle or civicAddress"},
        [](In in) { return in.location() ? text_value(in.location()->shape) : Strings{}; }},
       {{"location.latitude",
         "The latitude of the location's centre, or of a polygon's first point", Kind::number},
        [](In in) { return coordinate(in, &body::Position::latitude); }},
       {{"location.longitude",
         "The longitude of the location's centre, or of a polygon's first point", Kind::number},
        [](In in) { return coordinate(in, &body::Position::longitude); }},
       {{"location.radius", "The location's radius in metres", Kind::number},
        [](In in) {
          return in.location() && in.location()->radius ? decimal_value(*in.location()->radius)
                                                        : Strings{};
        }},
       {{"location.civic", "The parts of the location's civic address, each as NAME=value"},
        [](In in) { return in.location() ? in.location()->civic : Strings{}; }},
       {{"location.usage-rules", "Each geopriv of its location has one usage-rules", Kind::flag},
        [](In in) {
          return in.location() ? flag_value(in.location()->has_usage_rules) : Strings{};
        }},
       {{"ue.location", "The UE knows its location, as declared or else as this message shows",
         Kind::flag},
        [](In in) {
          return flag_value(in.sip().has("Geolocation") || in.part(body::kPidfType) != nullptr);
        }}},
      {{{"invite.pidf-lo",
         "Geolocation names a PIDF-LO part whose every geopriv has a shape or a civic address",
         "TS 34.229-1 A.2.1, RFC 6442 4.1, RFC 5491 5", "", "body"},
        location_is_sound},
       {{"invite.location-form", "The location has the units, namespaces and members of its schema",
         "RFC 5491 5, RFC 4479 5, RFC 6442 4.1", "", "body"},
        location_is_tidy}}};
  return kTable;
}

}  // namespace fakeims::psap
