#include "ending/lines.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <sstream>

#include "fakeims/base/utf8.hpp"
#include "fakeims/core/plugins.hpp"
#include "fakeims/core/text_file.hpp"
#include "fakeims/core/yaml.hpp"

namespace fakeims::cli {
namespace {

constexpr std::size_t kLineWidth = 100;
/// For ` and 1000 more`.
constexpr std::size_t kRoomForRest = 14;

/// Empty where the file cannot be read again.
std::string text_of_file(const Place& place) {
  std::error_code ignored;
  if (!place.file || !std::filesystem::is_regular_file(*place.file, ignored)) return {};
  try {
    return read_text_file(*place.file);
  } catch (const InputError&) {
    return {};
  }
}

std::string source_line(const Place& place) {
  std::istringstream file(text_of_file(place));
  std::string text;
  for (int line = 0; line < place.line && std::getline(file, text);) ++line;
  return std::string(trim(text));
}

/// A step that runs a shipped procedure says little in its own words. Empty for any other.
std::string procedure_in_words(const Place& place, const std::string& line) {
  namespace fs = std::filesystem;
  try {
    const auto steps = parse_yaml(line, "");
    if (steps.items().empty() || steps.items()[0]["run"].empty()) return {};
    const auto& id = steps.items()[0]["run"].text();
    const auto shipped = fs::path(shipped_scenario_folder()) / "procedures" / (id + ".yaml");
    const auto own = fs::path(*place.file).parent_path() / "procedures" / (id + ".yaml");
    std::error_code ignored;
    if (fs::exists(own, ignored) && !fs::equivalent(own, shipped, ignored)) return {};
    return fmt::format("runs the procedure {}, \"{}\"; see fakeims show {}", id,
                       load_yaml(shipped)["title"].text(), id);
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

void print(const Terminal& terminal, const Lines& lines) {
  for (const auto& [text, colour] : lines) terminal.line(text, colour);
}

Line verdict_line(const std::string& name, const Judgement& judgement) {
  using Colour = Terminal::Colour;
  const auto bad = judgement.verdict == Verdict::fail ? Colour::red : Colour::yellow;
  return {fmt::format("{:<6} {}  {}", to_string(judgement.verdict), name, judgement.reason),
          judgement.verdict == Verdict::pass ? Colour::green : bad};
}

void add_finding(Lines& lines, const Finding& finding) {
  using Colour = Terminal::Colour;
  const bool failed = finding.outcome == Outcome::fail;
  lines.push_back(
      {(failed ? "" : std::string(to_string(finding.outcome)) + ": ") + readable(finding.heading()),
       failed ? Colour::red : Colour::yellow});
  if (const auto source = failed ? source_line(finding.place) : ""; !source.empty()) {
    const auto words = procedure_in_words(finding.place, source);
    lines.push_back({"  scenario: " + readable(words.empty() ? source : words, 200), Colour::dim});
  }
  lines.push_back({"  expected: " + finding.expected});
  lines.push_back({"  actual:   " + finding.actual});
}

void add_explain(Lines& lines, const Finding& finding) {
  const auto& file = finding.place.file;
  const bool is_own = file && !file->starts_with(shipped_scenario_folder()) &&
                      text_of_file(finding.place).find("id: " + finding.id) != std::string::npos;
  if (!is_own)
    lines.push_back({"  explain:  fakeims explain " + readable(finding.id), Terminal::Colour::dim});
}

void add_ladder(Lines& lines, const Strings& ladder) {
  using Colour = Terminal::Colour;
  for (const auto& text : ladder)
    lines.push_back({text, text.find("<==") == std::string::npos ? Colour::plain : Colour::red});
}

void add_words(Lines& lines, const std::string& label, const Strings& words, std::size_t most) {
  if (words.empty()) return;
  auto text = label + words[0];
  std::size_t used = 1;
  for (std::size_t index = 1; index < words.size(); ++index) {
    const auto room = kLineWidth - (used == most && index + 1 < words.size() ? kRoomForRest : 0);
    if (text.size() + 1 + words[index].size() <= room) {
      text += " " + words[index];
    } else if (used++ == most) {
      text += fmt::format(" and {} more", words.size() - index);
      break;
    } else {
      lines.push_back({std::move(text)});
      text = std::string(label.size(), ' ') + words[index];
    }
  }
  lines.push_back({std::move(text)});
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace fakeims::cli
