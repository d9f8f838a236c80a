#include <fmt/core.h>

#include "body_reader.hpp"
#include "ecall/blocks.hpp"
#include "support/assessments.hpp"
#include "support/records.hpp"

namespace fakeims::psap {
namespace {

using namespace support;
using Kind = FieldSpec::Kind;
using In = const BodyReader&;

Assessment no_msd() { return {Outcome::not_observed, "there is no MSD to read"}; }

Assessment msd_is_referenced(In in) {
  const auto part = ecall::referenced_msd(in.sip());
  return part ? Assessment{Outcome::pass, "Content-ID " + part->id}
              : Assessment{Outcome::fail, part.error()};
}

Assessment is_optional_reference(In in) {
  if (!in.msd_part()) return no_msd();
  const auto [kind, params] = sip::TokenValue::parse(in.msd_part()->disposition);
  return Assessment::of(kind == "by-reference" && iequals(params.get("handling"), "optional"),
                        "Content-Disposition: " + in.msd_part()->disposition);
}

Assessment msd_fits(In in) {
  if (!in.msd_part()) return no_msd();
  const auto size = in.msd_part()->content.size();
  return Assessment::of(size <= ecall::kMaxMsdSize, fmt::format("the msd has {} bytes", size));
}

Assessment msd_decodes(In in) {
  if (!in.msd_part()) return no_msd();
  return Assessment::of(static_cast<bool>(in.msd()),
                        in.msd() ? in.msd()->text() : in.msd().error());
}

/// An MSD that decodes has its version, a length of one byte or two, and that many bytes. Zeros
/// after them are the padding of the in-band modem, which sends 140.
bool has_surplus(std::string_view bytes) {
  const auto at = [&](std::size_t index) -> std::size_t {
    return static_cast<unsigned char>(bytes[index]);
  };
  const auto end = at(1) < 0x80 ? 2 + at(1) : 3 + ((at(1) & 0x3f) << 8 | at(2));
  return bytes.find_first_not_of('\0', end) != std::string_view::npos;
}

Assessment msd_is_consistent(In in) {
  if (!in.msd()) return no_msd();
  const auto& msd = *in.msd();
  const bool no_latitude = msd.latitude == ecall::Msd::kUnknownPosition;
  const bool no_longitude = msd.longitude == ecall::Msd::kUnknownPosition;
  Strings flaws;
  if (no_latitude != no_longitude) flaws.emplace_back("it has half a position");
  if (msd.position_trusted &&
      ((no_latitude && no_longitude) || (msd.latitude == 0 && msd.longitude == 0)))
    flaws.emplace_back("it trusts a position that it does not have");
  if (has_surplus(in.msd_part()->content)) flaws.emplace_back("bytes follow its end");
  return without_flaws(flaws);
}

template <typename Read>
Strings of_msd(In in, Read read) {
  return in.msd() ? read(*in.msd()) : Strings{};
}

/// A member of the MSD's record, so that a check reads what the report shows.
Strings as_recorded(In in, std::string_view member) { return msd_record(in.sip())[member].texts(); }

Strings known_occupants(const ecall::Msd& msd) {
  const auto occupants = msd.occupants.value_or(ecall::Msd::kUnknown);
  return occupants == ecall::Msd::kUnknown ? Strings{} : number_value(occupants);
}

/// Each recent location is an offset from the one after it in time.
Strings recent_degrees(In in, std::size_t steps_back, std::int64_t ecall::Msd::*start,
                       int ecall::Msd::Offset::*step) {
  constexpr double kStepsInADegree = 36'000;
  constexpr std::int64_t kStep = 100;
  if (!in.msd() || *in.msd().*start == ecall::Msd::kUnknownPosition) return {};
  auto position = *in.msd().*start;
  for (std::size_t i = 0; i < steps_back; ++i) {
    const auto& offset = in.msd()->recent.at(i);
    if (!offset) return {};
    position += kStep * (*offset.*step);
  }
  return decimal_value(static_cast<double>(position) / (kStep * kStepsInADegree));
}

template <std::size_t StepsBack>
Strings recent_latitude(In in) {
  return recent_degrees(in, StepsBack, &ecall::Msd::latitude, &ecall::Msd::Offset::latitude);
}

template <std::size_t StepsBack>
Strings recent_longitude(In in) {
  return recent_degrees(in, StepsBack, &ecall::Msd::longitude, &ecall::Msd::Offset::longitude);
}

Strings dotted_oid(const ecall::Msd& msd) {
  Strings arcs;
  for (const auto arc : msd.oid) arcs.push_back(std::to_string(arc));
  return text_value(join(arcs, "."));
}

}  // namespace

const BodyTable& msd_table() {
  static const BodyTable kTable{
      {{{"body.msd", "It has an MSD part", Kind::flag},
        [](In in) { return flag_value(in.part(ecall::kMsdType) != nullptr); }},
       {{"msd.disposition", "The MSD part's Content-Disposition, without parameters"},
        [](In in) {
          return in.msd_part()
                     ? text_value(sip::TokenValue::parse(in.msd_part()->disposition).token)
                     : Strings{};
        }},
       {{"msd.id", "The MSD's message identifier"},
        [](In in) { return of_msd(in, [](const auto& msd) { return number_value(msd.id); }); }},
       {{"msd.automatic", "The MSD says that the eCall is automatic", Kind::flag},
        [](In in) {
          return of_msd(in, [](const auto& msd) { return flag_value(msd.automatic); });
        }},
       {{"msd.test", "The MSD says that it is a test call", Kind::flag},
        [](In in) { return of_msd(in, [](const auto& msd) { return flag_value(msd.test); }); }},
       {{"msd.version", "The MSD's version", Kind::number},
        [](In in) { return as_recorded(in, "version"); }},
       {{"msd.position-trusted", "The MSD says that its position can be trusted", Kind::flag},
        [](In in) { return as_recorded(in, "position_trusted"); }},
       {{"msd.vehicle-type", "The MSD's vehicle type, from 1 for M1; 0 for one of a later edition",
         Kind::number},
        [](In in) { return as_recorded(in, "vehicle_type"); }},
       {{"msd.propulsion",
         "The MSD's kinds of energy storage",
         Kind::text,
         {"gasoline", "diesel", "cng", "lpg", "electric", "hydrogen", "other"}},
        [](In in) { return as_recorded(in, "propulsion"); }},
       {{"msd.timestamp", "The MSD's time, in seconds since 1970", Kind::number},
        [](In in) { return as_recorded(in, "timestamp"); }},
       {{"msd.latitude", "The MSD's latitude in degrees north, if it is known", Kind::number},
        [](In in) { return as_recorded(in, "latitude"); }},
       {{"msd.longitude", "The MSD's longitude in degrees east, if it is known", Kind::number},
        [](In in) { return as_recorded(in, "longitude"); }},
       {{"msd.direction", "The MSD's heading in degrees, if it is known", Kind::number},
        [](In in) { return as_recorded(in, "direction"); }},
       {{"msd.recent-1.latitude", "The latitude of the MSD's most recent earlier location",
         Kind::number},
        recent_latitude<1>},
       {{"msd.recent-1.longitude", "The longitude of the MSD's most recent earlier location",
         Kind::number},
        recent_longitude<1>},
       {{"msd.recent-2.latitude", "The latitude of the MSD's second earlier location",
         Kind::number},
        recent_latitude<2>},
       {{"msd.recent-2.longitude", "The longitude of the MSD's second earlier location",
         Kind::number},
        recent_longitude<2>},
       {{"msd.occupants", "The MSD's number of occupants, if it is known", Kind::number},
        [](In in) { return of_msd(in, known_occupants); }},
       {{"msd.oid", "The relative OID of the MSD's additional data, such as 1.4.1"},
        [](In in) { return of_msd(in, dotted_oid); }},
       {{"msd.data", "The MSD's additional data, in hex"},
        [](In in) {
          return of_msd(in, [](const auto& msd) { return text_value(to_hex(msd.data)); });
        }},
       {{"msd.vin", "The MSD's vehicle identification number"},
        [](In in) { return of_msd(in, [](const auto& msd) { return Strings{msd.vin}; }); }}},
      {{{"ecall.msd", "Call-Info names a part of the MSD's type by its Content-ID",
         "TS 24.229 5.1.6.11.2, RFC 8147 6", "", "header.Call-Info"},
        msd_is_referenced},
       {{"ecall.msd-disposition", "The MSD is by-reference;handling=optional",
         "TS 24.229 5.1.6.11.2", "", "msd"},
        is_optional_reference},
       {{"ecall.msd-size", "The MSD has at most 140 bytes", "TS 24.229 5.1.6.11.2", "", "msd"},
        msd_fits},
       {{"ecall.msd-encoding", "The MSD is binary unaligned PER, of version 2 or 3",
         "EN 15722 annex A", "", "msd"},
        msd_decodes},
       {{"ecall.msd-consistent", "The MSD's fields agree with each other, and with its length",
         "EN 15722 table 2", "", "msd"},
        msd_is_consistent}}};
  return kTable;
}

}  // namespace fakeims::psap
