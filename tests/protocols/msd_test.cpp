#include "ecall/msd.hpp"

#include <fmt/core.h>

#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

Row as_row(const ecall::Msd& msd) {
  const auto text = [](auto value) { return std::to_string(value); };
  const auto offset = [](const std::optional<ecall::Msd::Offset>& each) {
    return each ? fmt::format("{},{}", each->latitude, each->longitude) : "-";
  };
  std::string propulsion;
  for (const bool present : msd.propulsion) propulsion += present ? '1' : '0';
  Strings arcs;
  for (const auto arc : msd.oid) arcs.push_back(text(arc));
  return {{"version", text(msd.version)},
          {"id", text(msd.id)},
          {"automatic", text(msd.automatic)},
          {"test", text(msd.test)},
          {"trusted", text(msd.position_trusted)},
          {"vehicle_type", msd.vehicle_type == 0 ? "ext0" : text(msd.vehicle_type)},
          {"vin", msd.vin},
          {"propulsion", propulsion},
          {"timestamp", text(msd.timestamp)},
          {"latitude", text(msd.latitude)},
          {"longitude", text(msd.longitude)},
          {"direction", text(msd.direction)},
          {"n1", offset(msd.recent[0])},
          {"n2", offset(msd.recent[1])},
          {"occupants", msd.occupants ? text(*msd.occupants) : "-"},
          {"oid", arcs.empty() ? "-" : join(arcs, ".")},
          {"data", arcs.empty() ? "-" : to_hex(msd.data)}};
}

TEST(Msd, AgreesWithTheVectors) {
  const auto file = shared_file("vectors/msd.tsv");
  if (!file) GTEST_SKIP() << "../shared/vectors/msd.tsv is absent";
  const auto rows = rows_of(*file);
  ASSERT_GT(rows.size(), 10U);
  for (const auto& row : rows) {
    SCOPED_TRACE(row.at("name"));
    const auto msd = ecall::Msd::decode(bytes_of(row.at("hex")));
    ASSERT_EQ(static_cast<bool>(msd), row.at("use") != "reject");
    if (!msd) continue;
    for (const auto& [name, value] : as_row(*msd)) EXPECT_EQ(value, row.at(name)) << name;
    if (row.at("use") != "decode") EXPECT_EQ(to_hex(msd->encode()), row.at("hex"));
  }
}

TEST(Msd, AnErrorNamesItsField) {
  const auto error = [](const ecall::Msd& msd) { return ecall::Msd::decode(msd.encode()).error(); };
  EXPECT_THAT(error({.version = 1}), HasSubstr("msdVersion"));
  EXPECT_THAT(error({.vehicle_type = 30}), HasSubstr("vehicleType"));
  EXPECT_THAT(error({.vin = std::string(17, 'O')}), HasSubstr("vehicleIdentificationNumber"));
  EXPECT_THAT(error({.latitude = 324000001}), HasSubstr("positionLatitude"));
  EXPECT_THAT(error({.direction = 180}), HasSubstr("vehicleDirection"));
  EXPECT_EQ(ecall::Msd::decode("\x03\x14" + ecall::Msd{}.encode().substr(2, 20)).error(),
            "timestamp: it is cut off");
}

}  // namespace
}  // namespace fakeims::test
