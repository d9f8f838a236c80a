#include "fakeims/base/mistakes.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <tuple>

#include "fakeims/base/spelling.hpp"

namespace fakeims {
namespace {

constexpr std::size_t kMostMistakes = 1000;

std::span<const InputError> each_mistake(const InputError& error) {
  const auto* several = dynamic_cast<const InputErrors*>(&error);
  return several != nullptr ? std::span(several->all()) : std::span(&error, 1);
}

}  // namespace

Strings mistake_lines(const InputError& error) {
  Strings lines;
  std::set<std::string> seen;
  for (const auto& each : each_mistake(error)) {
    if (seen.insert(each.what()).second) lines.emplace_back(each.what());
  }
  return lines;
}

void stop_reading(const Place& place, const std::string& message) {
  throw InputErrors({InputError(place, message)}, true);
}

void Mistakes::add(const InputError& error) {
  const auto* several = dynamic_cast<const InputErrors*>(&error);
  const bool ends = several != nullptr && several->ends_reading();
  for (const auto& each : each_mistake(error)) {
    if (ends || !contains(excused_, each.place().text())) found_.push_back(each);
  }
  if (ends) throw InputErrors(in_order(), true);
  if (found_.size() < kMostMistakes) return;
  auto all = in_order();
  all.emplace_back(Place(all.back().place()), "there are too many mistakes to read further");
  throw InputErrors(std::move(all), true);
}

std::vector<InputError> Mistakes::in_order() const {
  Strings files;
  std::multimap<std::tuple<std::ptrdiff_t, int, int>, const InputError*> sorted;
  for (const auto& each : found_) {
    const Place& place = each.place();
    const auto file = place.file ? *place.file : "";
    if (!contains(files, file)) files.push_back(file);
    sorted.insert(
        {{std::ranges::find(files, file) - files.begin(), place.line, place.column}, &each});
  }
  std::vector<InputError> all;
  for (const auto& [place, each] : sorted) all.push_back(*each);
  return all;
}

void read_map(const Node& map, const Strings& names, const std::function<void(const Node&)>& read) {
  Mistakes mistakes;
  map.entries();
  if (mistakes.attempt([&] { map.allow_keys(names); })) return read(map);
  // What the map now lacks was probably in such a key.
  mistakes.excuse(map.place);
  Node mended = map;
  mended.children.clear();
  for (Node entry : map.children) {
    if (!contains(names, entry.key)) {
      entry.key = near_name(entry.key, names);
      if (entry.key.empty() || entry.empty() || map.find(entry.key) != nullptr) continue;
      mistakes.excuse(entry.key_place);
    }
    mended.children.push_back(std::move(entry));
  }
  mistakes.attempt([&] { read(mended); });
  mistakes.raise();
}

}  // namespace fakeims
