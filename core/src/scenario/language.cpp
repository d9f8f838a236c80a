// The keys of the scenario language. The readers take theirs from here, as do the schema and the
// reference page.

#include "fakeims/core/scenario.hpp"

namespace fakeims {
namespace {

using Type = Setting::Type;

const Setting kWhere{"where", Type::text_map, "Narrows the message by its fields",
                     "{emergency: true}"};
const Setting kClause{"clause", Type::text, "The clause that its check cites"};

}  // namespace

const std::vector<Setting>& scenario_settings() {
  static const std::vector<Setting> kSettings{
      {"id", Type::text, "Its name in reports; by default that of its file"},
      {"title", Type::text, "What it tests"},
      {"reference", Type::text, "The clause of its own checks"},
      {"edition", Type::text, "The version of the standard that its steps follow", "V17.0.0"},
      {"same-as", Type::text,
       "Makes it another name for this shipped scenario; it then has only id, title and applies",
       "21.1"},
      {"applies", Type::text_map,
       "What the configuration's ue has to declare for a glob or a folder to select it",
       "{cs: true}"},
      {"requires", Type::text_map,
       "What the UE has to support, with the keys of the configuration's ue", "{usim: true}"},
      {"shown-by", Type::text_map,
       "For a key of requires, the checks whose failure shows that a UE which does not declare it "
       "is of the other kind; the result is then INCONC",
       "{location: invite.geolocation}"},
      {"covers", Type::text_map, "For readers: the requirement that each of these checks enforces",
       "{sequence.bye: It hangs up}"},
      {"not-covered", Type::texts, "For readers: what it leaves out"},
      {"parameters", Type::text_map, "Values for $name, which the configuration can override"},
      {"network", Type::text_map, "A list of rules for each element"},
      {"preamble", Type::maps, "The way into the test body; a failure here is INCONC"},
      {"steps", Type::maps, "The test body"}};
  return kSettings;
}

const std::vector<Setting>& step_settings() {
  static const std::vector<Setting> kSettings{
      {"step", Type::text, "Its number, by which other steps name it"},
      {"expect", Type::texts, "Takes the next message of this name that fits", "200 INVITE"},
      {"never", Type::texts, "Forbids a message of this name", "REGISTER"},
      {"whenever", Type::texts, "From here on, checks each message of this name that no step takes",
       "UPDATE"},
      {"wait", Type::duration, "Lets time pass", "5s"},
      {"ue", Type::text, "An action for the UE", "dial-emergency"},
      {"send", Type::text, "Has an element send this request", "OPTIONS"},
      {"by", Type::text, "The element that sends it", "scscf"},
      {"in", Type::text, "The step whose dialog it goes in"},
      {"run", Type::text, "Runs a procedure", "C.22"},
      {"optional", Type::maps, "Steps that run if their first message comes; with expect, true"},
      {"either", Type::maps,
       "Lists of steps, of which the one runs whose first message comes first"},
      {"not-covered", Type::text, "Lists a requirement as not observed"},
      kWhere,
      {"from", Type::choice, "The message's sender", "", {"ue", "network"}},
      {"repeated", Type::flag, "The step is about retransmissions, which no other step sees",
       "true"},
      {"conforms", Type::text_map, "A default message, with its conditions", "{A.2.1: [A6]}"},
      {"checks", Type::maps, "Checks of its own"},
      {"within", Type::duration, "The latest time for the message", "5s"},
      {"not-before", Type::duration, "The earliest time for the message", "1s"},
      {"after", Type::text, "The step that times count from; by default the one before"},
      {"answers", Type::text, "The step whose request the message answers"},
      {"overlaps", Type::flag, "The message may come after those of later steps", "true"},
      {"unless", Type::text_map,
       "The step is left out once the UE has sent a message of which this holds",
       "{detached: true}"},
      {"decides", Type::flag,
       "Without this message the result is INCONC, even for a UE that lacks its layer", "true"},
      {"layer", Type::text, "The step is not observed for a UE that has sent nothing of this layer",
       "nas"},
      {"for", Type::duration, "How long a never holds; the steps wait for it", "2s"},
      {"tolerance", Type::duration, "By how much that time is shortened", "1s"},
      {"until", Type::text, "The step that ends a never"},
      {"with", Type::text_map, "Arguments for the procedure's parameters", "{invite: A6}"},
      {"as", Type::text_map, "The test case's numbers for the procedure's steps", R"({1: "15"})"},
      {"id", Type::text, "The check that fails if the message is missing or forbidden"},
      {"warn", Type::flag,
       "That check only warns; a run that stops for the missing message is INCONC", "true"},
      kClause};
  return kSettings;
}

const std::vector<Setting>& check_settings() {
  static const std::vector<Setting> kSettings{
      {"id", Type::text, "Its stable name"},
      {"use", Type::text, "A plugin's named check, in place of id, field and a test", "sdp.amr"},
      {"field", Type::text, "The field that it tests", "request-uri"},
      {"is", Type::texts, "Every value of the field is one of these"},
      {"is-not", Type::texts, "None of these is among its values"},
      {"matches", Type::texts, "Every value fits one of these globs"},
      {"has", Type::texts, "All of these are among its values"},
      {"lacks", Type::texts, "The same as is-not"},
      {"above", Type::text, "Its value is a greater number"},
      {"below", Type::text, "Its value is a smaller number"},
      {"near", Type::text, "Its value is this number, give or take what by says", "48.2"},
      {"by", Type::text, "The greatest difference for near", "0.001"},
      {"present", Type::flag, "Whether it has a value", "true"},
      {"if", Type::text_map, "It applies only where this holds"},
      {"warn", Type::flag, "A failure is only a warning: true, or where this holds", "true"},
      {"derails", Type::flag,
       "The network discards a message that fails it, so later steps add no failure", "true"},
      {"refused", Type::flag,
       "The network refuses a message that fails it, so it is named as the cause of that answer",
       "true"},
      {"follows", Type::texts,
       "Once one of these checks has failed, its own failure is not reported"},
      {"expected", Type::text, "Words for the report"},
      kClause};
  return kSettings;
}

const std::vector<Setting>& rule_settings() {
  static const std::vector<Setting> kSettings{
      {"receives", Type::texts, "A message that comes to the element", "INVITE"},
      {"sends", Type::texts, "A message that the element is about to send", "200 REGISTER"},
      kWhere,
      {.id = "times",
       .type = Type::number,
       .description = "For how many transactions of each UE it applies",
       .example = "1",
       .least = 1},
      {"after", Type::text, "A step that must be done before it applies"}};
  return kSettings;
}

}  // namespace fakeims
