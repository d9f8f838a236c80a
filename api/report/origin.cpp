#include "report/origin.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ctime>
#include <utility>

#include "fakeims/base/utf8.hpp"

namespace fakeims::report {
namespace {

constexpr const char* kMask = "***";
/// K, OP and OPc have 128 bits.
constexpr std::size_t kKeyDigits = 32;

std::string iso_date(std::time_t seconds) {
  std::tm parts{};
  std::array<char, 32> text{};
  if (gmtime_r(&seconds, &parts) == nullptr) return {};
  return {text.data(), std::strftime(text.data(), text.size(), "%FT%TZ", &parts)};
}

/// The words as a shell would split them, with their quotes.
Strings shell_words(std::string_view command) {
  Strings words(1);
  char quote = 0;
  bool escaped = false;
  for (const char c : command) {
    if (std::exchange(escaped, !escaped && c == '\\' && quote != '\'')) {
      words.back() += c;
    } else if (quote == 0 && (c == ' ' || c == '\t' || c == '\n')) {
      words.emplace_back();
    } else {
      if (c == quote || (quote == 0 && (c == '"' || c == '\''))) quote = quote == 0 ? c : '\0';
      words.back() += c;
    }
  }
  std::erase(words, "");
  return words;
}

bool names_a_secret(std::string_view name) {
  // The last is SIPp's option for a password.
  constexpr std::array kNames{"*pass*", "*pwd*", "*secret*", "*token*", "*key*", "-ap"};
  return std::ranges::any_of(kNames, [&](const char* glob) { return glob_matches(glob, name); });
}

void mask_keys(std::string& word) {
  constexpr const char* kHex = "0123456789abcdefABCDEF";
  for (auto at = word.find_first_of(kHex); at != std::string::npos;) {
    const auto digits = std::min(word.find_first_not_of(kHex, at), word.size()) - at;
    if (digits >= kKeyDigits) word.replace(at, digits, kMask);
    at = word.find_first_of(kHex, digits >= kKeyDigits ? at : at + digits);
  }
}

}  // namespace

Origin Origin::of(const Plugins& plugins, std::string ue, bool repeatable) {
  Origin origin{std::move(ue)};
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing changes the environment
  const char* fixed = std::getenv("SOURCE_DATE_EPOCH");
  if (const auto seconds = parse_number<std::uint32_t>(fixed != nullptr ? fixed : "")) {
    origin.date = iso_date(*seconds);
  } else if (!repeatable) {
    origin.date = iso_date(std::time(nullptr));
  }
  for (const auto& check : plugins.gather(&Description::checks)) {
    if (!check.layer.empty()) origin.layers[check.id] = check.layer;
  }
  return origin;
}

std::string without_secrets(std::string_view command) {
  auto words = shell_words(command);
  bool is_secret = false;
  for (auto& word : words) {
    const bool announces =
        word.starts_with('-') && word.find('=') == std::string::npos && names_a_secret(word);
    if (std::exchange(is_secret, announces) && !word.starts_with("--")) {
      word = kMask;
      continue;
    }
    for (auto at = word.find('='); at != std::string::npos; at = word.find('=', at + 1)) {
      if (!names_a_secret(std::string_view(word).substr(0, at))) continue;
      word.replace(at + 1, std::string::npos, kMask);
    }
    mask_keys(word);
  }
  return readable(join(words, " "));
}

}  // namespace fakeims::report
