#include "ims/access_network.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fakeims::ims {
namespace {

constexpr const char* kAccessHeader = "P-Access-Network-Info";
constexpr const char* kUtranCell = "utran-cell-id-3gpp";
/// MCC and a short MNC.
constexpr std::size_t kShortestPlmn = 5;
/// With these, the least that can hold an area and a cell.
constexpr std::size_t kShortestCell = 10;

struct AccessFamily {
  /// Globs of its access types and classes.
  Strings names;
  /// The parameter that names the cell; null where none is needed.
  const char* cell = nullptr;
  /// How many hex digits the area and the cell have after the PLMN.
  std::vector<std::size_t> digits{};
};

// A tracking area of the 5GC has six digits for four, and a non-public network adds eleven.
const std::vector<AccessFamily> kAccessFamilies{
    {{"3GPP-E-UTRAN-FDD", "3GPP-E-UTRAN-TDD", "3GPP-E-UTRAN", "3GPP-E-UTRAN-ProSe-*",
      "3GPP-E-UTRAN(*)", "3GPP-NB-IoT*"},
     kUtranCell,
     {11, 13}},
    {{"3GPP-NR-FDD", "3GPP-NR-TDD", "3GPP-NR", "3GPP-NR-U", "3GPP-NR-U-?DD", "3GPP-NR-SAT",
      "3GPP-NR(*)", "3GPP-NR-ProSe-*", "3GPP-NR-REDCAP"},
     kUtranCell,
     {15, 26}},
    {{"3GPP-UTRAN-FDD", "3GPP-UTRAN-TDD", "3GPP-UTRAN", "3GPP-HSPA"}, kUtranCell, {11}},
    {{"3GPP-GERAN"}, "cgi-3gpp", {8}},
    {{"IEEE-802.11*", "IEEE-802.3*", "3GPP-WLAN", "3GPP-GAN", "3GPP2", "3GPP2-*", "*DSL", "*DSL2",
      "ADSL2+", "DOCSIS", "GPON", "XGPON1", "GSTN", "DVB-RCS2", "untrusted-non-3GPP-VIRTUAL-EPC",
      "VIRTUAL-no-PS", "WLAN-no-PS"}}};

const AccessFamily* family_of(std::string_view type) {
  for (const auto& family : kAccessFamilies) {
    const auto fits = [&](const std::string& glob) { return glob_matches(glob, type); };
    if (std::ranges::any_of(family.names, fits)) return &family;
  }
  return nullptr;
}

bool is_hex_text(std::string_view text) {
  return text.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

std::string why_untold(std::string_view value) {
  const auto [type, params] = sip::TokenValue::parse(value);
  const auto* family = family_of(type);
  if (family == nullptr) return "'" + type + "' is no access type or class";
  if (family->cell == nullptr) return {};
  const auto cell = params.get(family->cell);
  if (cell.empty()) return fmt::format("this access needs {}", family->cell);
  if (cell.size() < kShortestCell || !is_digits(cell.substr(0, kShortestPlmn)) ||
      !is_hex_text(cell))
    return fmt::format("{} is not MCC and MNC, and then area and cell in hex", family->cell);
  return {};
}

}  // namespace

std::string why_access_is_untold(const sip::Message& message) {
  const auto value = message.first_item(kAccessHeader);
  return value.empty() ? "it names no access" : why_untold(value);
}

Strings access_flaws(const sip::Message& message) {
  Strings flaws;
  for (const auto& value : message.list(kAccessHeader)) {
    if (auto why = why_untold(value); !why.empty()) {
      flaws.push_back(std::move(why));
      continue;
    }
    const auto [type, params] = sip::TokenValue::parse(value);
    if (params.has("network-provided")) flaws.emplace_back("only a proxy may say network-provided");
    const auto& family = *family_of(type);
    if (family.cell == nullptr) continue;
    const auto size = params.get(family.cell).size();
    const auto fits = [&](std::size_t digits) {
      return size == kShortestPlmn + digits || size == kShortestPlmn + 1 + digits;
    };
    if (std::ranges::any_of(family.digits, fits)) continue;
    flaws.push_back(fmt::format("{} has {} digits, and on this access {} follow MCC and MNC",
                                family.cell, size, family.digits[0]));
  }
  return flaws;
}

}  // namespace fakeims::ims
