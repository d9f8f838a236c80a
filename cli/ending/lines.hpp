#pragma once

// The pieces of what a run prints about its results.

#include "fakeims/result.hpp"
#include "terminal.hpp"

namespace fakeims::cli {

struct Line {
  std::string text;
  Terminal::Colour colour = Terminal::Colour::plain;
};
using Lines = std::vector<Line>;

void print(const Terminal& terminal, const Lines& lines);

/// `FAIL   19.4.6  REASON`.
Line verdict_line(const std::string& name, const Judgement& judgement);

/// Its heading, the scenario's line, and what was expected and came.
void add_finding(Lines& lines, const Finding& finding);
/// The command that explains its check, unless that is one of the user's own.
void add_explain(Lines& lines, const Finding& finding);
void add_ladder(Lines& lines, const Strings& ladder);
/// Words after a label, wrapped under the first of them, and cut short after `most` lines.
void add_words(Lines& lines, const std::string& label, const Strings& words, std::size_t most);

/// `1 scenario`, `2 scenarios`.
std::string counted(std::size_t count, std::string_view noun);

}  // namespace fakeims::cli
