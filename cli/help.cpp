#include "help.hpp"

#include <fmt/core.h>

#include <array>

namespace fakeims::cli {
namespace {

struct Example {
  std::string_view line;
  std::string_view meaning;
  /// It is in the program's help too, and not only in its command's.
  bool is_first_step = false;
};

constexpr std::array<Example, 19> kExamples{{
    {"run 19.4.6 --ue reference", "Watch the built-in UE pass a case", true},
    {"run 19.4.6 --ue reference:named-from", "See what a failure looks like", true},
    {"run '19.*' --ue-exec ./my-ue", "Judge your UE by the emergency cases", true},
    {"run 19.4.6 --timeout 2min", "Be prompted, with a phone in hand"},
    {"run --ue-exec ./my-ue -j4 -q --report-dir out", "All that apply, as in CI"},
    {"serve", "A network, live at http://localhost:9464", true},
    {"serve 19.4.6 --listen 0.0.0.0:5060", "Play one case to a UE on another machine"},
    {"check call.pcapng", "Judge each message of a capture", true},
    {"check call.pcapng --scenario 19.4.6", "Judge a capture by one case"},
    {"list", "The scenarios", true},
    {"list procedures", "The steps that cases share", true},
    {"list messages", "The default messages", true},
    {"list checks 'invite.*'", "Only the ids that match"},
    {"show 19.4.6", "A case, step by step", true},
    {"show C.20", "A procedure"},
    {"explain invite.from-anonymous", "What a check wants, and why", true},
    {"validate my-case.yaml fakeims.yaml", "Find every mistake in these files"},
    {"init", "Start a configuration"},
    {"schema config > config.json", "For completion in an editor"},
}};

}  // namespace

std::string examples_for(std::string_view command) {
  std::string text;
  for (const auto& [line, meaning, is_first_step] : kExamples) {
    if (command.empty() ? is_first_step : line.substr(0, line.find(' ')) == command)
      text += fmt::format("\n  fakeims {:<{}} # {}", line, command == "run" ? 45 : 36, meaning);
  }
  if (command.empty())
    text += "\n\n`fakeims help COMMAND` or `fakeims COMMAND --help` has a command's options.";
  return text.empty() ? text : "Examples:" + text;
}

}  // namespace fakeims::cli
