#include "fakeims/base/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "fakeims/base/utf8.hpp"

namespace fakeims {
namespace {

constexpr std::size_t kLongestWord = 100;
constexpr std::size_t kMostEdits = 3;
constexpr std::size_t kShortestPart = 4;
constexpr std::size_t kMostListed = 16;

/// Two letters that have changed places are one edit. Letter case is ignored.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) { return to_lower(a[i]) == to_lower(b[j]); };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  auto last = row;
  auto before_last = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (same(i - 1, j - 1) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i - 1, j - 2) && same(i - 2, j - 1))
        row[j] = std::min(row[j], before_last[j - 2] + 1);
    }
  }
  return row.back();
}

/// One edit in three letters. What both have up to a dot or a dash, as in `invite.`, earns none.
bool is_misspelling(std::string_view word, std::string_view name) {
  std::size_t family = 0;
  for (std::size_t i = 0; i < word.size() && i < name.size() && word[i] == name[i]; ++i) {
    if (word[i] == '.' || word[i] == '-') family = i + 1;
  }
  const auto edits = edit_distance(word, name);
  return edits < word.size() &&
         edits <= std::clamp<std::size_t>((word.size() - family) / 3, 1, kMostEdits);
}

/// As `valid` is of `validate`, and `from-anonymous` of `invite.from-anonymous`.
bool is_part(std::string_view word, const std::string& name) {
  return word.size() >= kShortestPart &&
         (istarts_with(name, word) || lower(name).ends_with("." + lower(word)));
}

}  // namespace

std::string nearest(std::string_view word, const Strings& candidates) {
  const auto best = std::ranges::min_element(candidates, {}, [&](const std::string& candidate) {
    return edit_distance(word.substr(0, kLongestWord), candidate);
  });
  return best == candidates.end() ? std::string{} : *best;
}

std::string near_name(std::string_view word, const Strings& candidates) {
  if (word.size() > kLongestWord) return {};
  Strings misspelt;
  Strings longer;
  for (const auto& name : candidates) {
    if (is_misspelling(word, name)) misspelt.push_back(name);
    if (is_part(word, name) && !contains(longer, name)) longer.push_back(name);
  }
  return misspelt.empty() && longer.size() == 1 ? longer[0] : nearest(word, misspelt);
}

std::string suggestion(std::string_view word, const Strings& candidates) {
  const auto name = near_name(word, candidates);
  return name.empty() ? name : fmt::format("; did you mean '{}'?", readable(name));
}

std::string unknown_name(std::string_view kind, std::string_view word, const Strings& candidates) {
  auto message = fmt::format("unknown {} '{}'", kind, readable(word, 80));
  if (candidates.empty()) return message + "; there is none to choose from";
  if (const auto hint = suggestion(word, candidates); !hint.empty()) return message + hint;
  Strings names;
  for (const auto& name : candidates) {
    if (!contains(names, name)) names.push_back(name);
    if (names.size() > kMostListed) return message;
  }
  return message + "; choose from " + readable(join(names));
}

}  // namespace fakeims
