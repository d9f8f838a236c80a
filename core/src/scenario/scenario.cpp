#include "fakeims/core/scenario.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fakeims {
namespace {

constexpr std::size_t kLongestArgument = 4000;

}  // namespace

Strings FieldSource::operator()(std::string_view id) const {
  if (presumed != nullptr) {
    if (const auto found = presumed->find(id); found != presumed->end()) return {found->second};
  }
  const bool asks_declaration = id.starts_with("declared.");
  if (asks_declaration || id.starts_with("ue.")) {
    const auto found = declared.find(id.substr(id.find('.') + 1));
    if (found != declared.end()) return flag_value(found->second);
    if (asks_declaration) return {"nothing"};
  }
  return message.field(id);
}

bool Filter::holds(const FieldSource& fields) const {
  const auto term_holds = [&](const Term& term) {
    auto values = fields(term.field);
    if (values.empty()) values = fields("request." + term.field);
    return std::ranges::any_of(values, [&](const std::string& value) {
      return std::ranges::any_of(term.globs,
                                 [&](const auto& glob) { return glob_matches(glob, value); });
    });
  };
  return alternatives.empty() || std::ranges::any_of(alternatives, [&](const Terms& terms) {
           return std::ranges::all_of(terms, term_holds);
         });
}

std::string Filter::text() const {
  Strings each;
  for (const auto& terms : alternatives) {
    Strings parts;
    for (const auto& [field, globs] : terms) parts.push_back(field + ": " + join(globs, " or "));
    each.push_back(join(parts));
  }
  return join(each, "; or ");
}

bool Pattern::names(const Message& message) const {
  return message.malformed.empty() && std::ranges::any_of(globs, [&](const auto& glob) {
           return glob_matches(glob, message.name);
         });
}

bool Pattern::matches(const FieldSource& fields) const {
  return names(fields.message) && where.holds(fields);
}

std::string Pattern::text() const {
  const auto named = repeated ? "repeated " + name : name;
  return where.alternatives.empty() ? named : fmt::format("{} ({})", named, where.text());
}

std::string Pattern::text_with_sender() const {
  return text() + (sender == Side::ue ? " from the UE" : " from the network");
}

Capabilities Scenario::intended_ue() const {
  auto all = requirements;
  all.insert(applies.begin(), applies.end());
  return all;
}

Capabilities Scenario::undeclared(const Capabilities& declared) const {
  auto lacking = applies;
  std::erase_if(lacking, [&](const auto& wanted) {
    const auto found = declared.find(wanted.first);
    return found != declared.end() && found->second == wanted.second;
  });
  return lacking;
}

const std::vector<Setting>& kernel_behaviours() {
  static const std::vector<Setting> kBehaviours{
      {"drop", Setting::Type::flag, "Suppresses the message and all its retransmissions", "true"},
      {.id = "lose",
       .type = Setting::Type::number,
       .description = "Loses the first N packets of the message",
       .example = "1",
       .least = 1},
      {"delay", Setting::Type::duration,
       "Passes the message on this much later. Its retransmissions start from then", "2s"},
      {"duplicate", Setting::Type::text, "Passes on one extra copy, or as many as it says", "true"},
      {.id = "hold",
       .type = Setting::Type::map,
       .description = "Keeps the message back until a step is done, or the verdict is known",
       .example = R"({until: "4"})",
       .children = {{"until", Setting::Type::text, "The step's number"}}}};
  return kBehaviours;
}

bool ActionSpec::takes(std::string_view argument) const {
  // It ends on one line of a UE's input, and on terminals.
  const auto fits = [&](unsigned char c) {
    return takes_text ? c >= ' ' && c != 0x7f : c > ' ' && c < 0x7f;
  };
  return argument.size() <= kLongestArgument && std::ranges::all_of(argument, fits) &&
         std::ranges::any_of(arguments,
                             [&](const auto& glob) { return glob_matches(glob, argument); });
}

std::string ActionSpec::usage() const {
  if (arguments == Strings{""}) return id + " takes no argument";
  if (takes_text)
    return fmt::format("{} takes one line of text, of up to {} bytes", id, kLongestArgument);
  return fmt::format("the argument of {} is one of '{}'", id, join(arguments, "', '"));
}

const std::vector<ActionSpec>& ue_actions() {
  static const std::vector<ActionSpec> kActions{
      {"power-on", "Switch on and register"},
      {"dial", "Call this number", {"?*"}, "", true},
      {"dial-emergency", "Call an emergency number", {""}, "", true},
      {"ecall", "Start an eCall", {"manual", "automatic"}, "", true},
      {"answer", "Answer the incoming call"},
      {"hangup", "End the call"},
      {"reject", "Refuse the incoming call"},
      {"hold", "Put the call on hold"},
      {"resume", "Take the call off hold"},
      {"dial-video", "Call this number with video", {"?*"}, "", true},
      {"sms", "Send a short message: the number, and then the text", {"?* ?*"}, "", false, true},
      {"deregister", "End the normal registration, and stay switched on"},
      {"refresh-card",
       "Have the ISIM send REFRESH, with refreshed.DOMAIN as its domain and IMSI@refreshed.DOMAIN "
       "as both identities"},
      {"power-off", "Switch off"}};
  return kActions;
}

const std::vector<CheckSpec>& kernel_checks() {
  static const std::vector<CheckSpec> kChecks{
      {kExpectedCheck, "The message that a step expects comes", "the scenario's steps"},
      {kForbiddenCheck, "A message that a step forbids does not come", "the scenario's steps"},
      {kTimingCheck, "A message comes inside its time window", "the scenario's steps"},
      {kPreambleCheck,
       "The preamble's registration is seen. Under serve, one that the UE made earlier will do, "
       "and is reported as not observed",
       "the scenario's preamble"},
      {kCrashCheck, "The UE is not killed by a signal while the steps run", "the scenario's steps"},
      {kMalformedCheck, "Every message of the UE can be read; in a scenario it only warns",
       "the protocol's grammar"}};
  return kChecks;
}

}  // namespace fakeims
