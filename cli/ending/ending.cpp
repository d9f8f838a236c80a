#include "ending/ending.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <set>

#include "ending/groups.hpp"
#include "ending/lines.hpp"
#include "report/ladder.hpp"

namespace fakeims::cli {
namespace {

constexpr std::size_t kQuietLines = 100;
constexpr std::size_t kEventsBeforeFailure = 10;
constexpr std::size_t kAll = SIZE_MAX;

bool is_taken(const Judgement& judgement, std::optional<std::uint64_t> event) {
  return std::ranges::any_of(judgement.matches,
                             [&](const Match& match) { return match.event == event; });
}

/// The messages that a view of the steps left out, unless the steps' own show every failure.
Strings untaken_messages(const RunResult& result) {
  const auto& judgement = result.judgement;
  const bool is_plain =
      !result.checks().empty() && std::ranges::all_of(judgement.findings, [&](const Finding& each) {
        return each.outcome != Outcome::fail || is_taken(judgement, each.event);
      });
  if (is_plain) return {};
  auto events = result.events;
  std::erase_if(events, [&](const Event& event) {
    return event.kind != Event::Kind::wire || !event.message->malformed.empty() ||
           is_taken(judgement, event.index);
  });
  return report::ladder(events, judgement);
}

/// The few events that led to a finding; with none, the last of the run.
Strings ladder_up_to(const RunResult& result, const Finding* finding) {
  std::vector<Event> events;
  for (const auto& event : result.events) {
    if (finding != nullptr &&
        (finding->event ? event.index > *finding->event : event.time > finding->time))
      break;
    const bool routine = event.message && event.message->stream == Message::Stream::continues &&
                         !is_taken(result.judgement, event.index);
    if (event.kind != Event::Kind::bus && !routine) events.push_back(event);
  }
  events.erase(events.begin(), events.end() - static_cast<std::ptrdiff_t>(
                                                  std::min(events.size(), kEventsBeforeFailure)));
  return report::ladder(events, result.judgement);
}

/// The other places in one result where the same check went the same way.
Strings recurrences(const RunResult& result, const Finding& example) {
  Strings subjects;
  for (const auto& finding : result.judgement.findings) {
    if (&finding != &example && is_alike(example, finding))
      subjects.push_back(finding.subject() + ",");
  }
  if (!subjects.empty()) subjects.back().pop_back();
  return subjects;
}

/// How much is said of the groups: so many get a ladder, and so many their finding.
struct Wordiness {
  std::size_t ladders = kAll;
  std::size_t findings = kAll;
  std::size_t lines_of_names = kAll;
};

class GroupWriter {
 public:
  GroupWriter(const Outcomes& outcomes, bool quiet)
      : outcomes_(outcomes), groups_(groups_of(outcomes.results)), quiet_(quiet) {}

  Lines lines(const Wordiness& wordiness) const {
    Lines lines;
    std::set<std::size_t> drawn;
    std::size_t number = 0;
    for (const auto& group : groups_) {
      const bool in_full = number++ < wordiness.findings && (group.fails() || !quiet_);
      if (in_full || number == 1) lines.emplace_back();
      lines.push_back(title(group, number));
      if (!in_full) {
        add_words(lines, "  in:       ", names(group, {}), 1);
      } else {
        const bool draws = outcomes_.printed == Printed::nothing && group.fails() &&
                           drawn.size() < wordiness.ladders;
        if (draws && drawn.insert(group.example_result).second)
          add_ladder(lines, ladder_up_to(outcomes_.results[group.example_result], group.example));
        add_details(lines, group, wordiness.lines_of_names);
      }
      if (outcomes_.repeat && (in_full || group.fails()))
        lines.push_back({"  repeat:   " + outcomes_.repeat(group.example_result)});
    }
    if (!outcomes_.all_told) add_unobserved(lines);
    return lines;
  }

  std::size_t size() const { return groups_.size(); }

 private:
  /// Each once, though it may have run several times.
  Strings names(const Group& group, std::optional<Verdict> verdict) const {
    Strings names;
    for (const auto index : group.hits) {
      const auto& name = outcomes_.names[index];
      if ((!verdict || outcomes_.results[index].verdict() == verdict) && !contains(names, name))
        names.push_back(name);
    }
    return names;
  }

  Line title(const Group& group, std::size_t number) const {
    const auto* what = group.example == nullptr                  ? ": inconclusive in"
                       : group.example->outcome == Outcome::fail ? " failed in"
                       : group.example->outcome == Outcome::warn ? " warned in"
                                                                 : " was waived in";
    const auto hit = names(group, {}).size();
    return {
        fmt::format("{}) {}{} {}{}", number, group.name, what, counted(hit, outcomes_.noun),
                    hit == group.hits.size() ? "" : " (" + counted(group.hits.size(), "run") + ")"),
        Terminal::Colour::bold};
  }

  void add_details(Lines& lines, const Group& group, std::size_t most) const {
    if (group.example != nullptr) {
      add_finding(lines, *group.example);
    } else {
      lines.push_back({"  reason:   " + outcomes_.results[group.example_result].judgement.reason,
                       Terminal::Colour::yellow});
    }
    if (group.example != nullptr && group.fails()) {
      add_words(lines, "  failed:   ", names(group, Verdict::fail), most);
      add_words(lines, "  inconc:   ", names(group, Verdict::inconclusive), most);
    } else {
      add_words(lines, "  in:       ", names(group, {}), most);
    }
    if (group.example != nullptr) add_explain(lines, *group.example);
  }

  /// A PASS says so on its own line, where it has one.
  void add_unobserved(Lines& lines) const {
    std::set<std::string> checks;
    for (const auto& result : outcomes_.results) {
      for (auto& id : result.checks(Outcome::not_observed)) checks.insert(std::move(id));
    }
    if (checks.empty()) return;
    lines.emplace_back();
    add_words(lines, "not observed: ", {checks.begin(), checks.end()}, 2);
  }

  const Outcomes& outcomes_;
  std::vector<Group> groups_;
  bool quiet_;
};

}  // namespace

void show_result(const Terminal& terminal, const RunResult& result, Printed printed,
                 const std::string& repeat) {
  Lines lines;
  const bool passed = result.verdict() == Verdict::pass;
  if (!passed && printed != Printed::everything) {
    const bool whole = printed == Printed::nothing;
    const auto ladder =
        whole ? report::ladder(result.events, result.judgement) : untaken_messages(result);
    if (!ladder.empty() && !terminal.quiet())
      lines.push_back(
          {whole ? "\nWhat happened:" : "\nMessages that no step took:", Terminal::Colour::bold});
    add_ladder(lines, ladder);
  }
  for (const auto& group : groups_of({&result, 1})) {
    if (group.example == nullptr || (terminal.quiet() && !group.fails())) continue;
    if (!terminal.quiet()) lines.emplace_back();
    add_finding(lines, *group.example);
    add_words(lines, "  also at:  ", recurrences(result, *group.example), 1);
    add_explain(lines, *group.example);
  }
  if (!passed && !repeat.empty()) lines.push_back({"  repeat:   " + repeat});
  lines.push_back(verdict_line(result.scenario, result.judgement));
  print(terminal, lines);
}

void show_groups(const Terminal& terminal, const Outcomes& outcomes, std::size_t lines_to_come) {
  const GroupWriter writer(outcomes, terminal.quiet());
  auto lines = writer.lines({});
  const auto fits = [&] {
    return !terminal.quiet() ||
           terminal.lines_written() + lines.size() + lines_to_come <= kQuietLines;
  };
  for (const Wordiness& less : {Wordiness{1}, {1, kAll, 4}, {0, kAll, 4}, {0, kAll, 1}}) {
    if (!fits()) lines = writer.lines(less);
  }
  for (auto findings = writer.size(); !fits() && findings > 1;)
    lines = writer.lines({0, --findings, 1});
  print(terminal, lines);
}

}  // namespace fakeims::cli
