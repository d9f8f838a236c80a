// The keys of the scenario language. The readers take theirs from here, as do the schema and the
// reference page.

#include "fakeims/core/scenario.hpp"

namespace fakeims {
namespace {

using Type = Setting::Type;

const Setting kWhere{"where", Type::text_map,
                     "Only a message whose fields fit these globs counts. A list of values, or of "
                     "maps, means any of them",
                     "{emergency: true}"};
const Setting kClause{"clause", Type::text, "The clause that a failure cites"};

}  // namespace

const std::vector<Setting>& scenario_settings() {
  static const std::vector<Setting> kSettings{
      {"id", Type::text, "The scenario's name in reports. By default it is the name of the file"},
      {"title", Type::text, "One line that says what the scenario tests"},
      {"reference", Type::text,
       "The clause that the scenario's own checks cite, unless they name another"},
      {"edition", Type::text, "The version of the standard that its steps follow", "V17.0.0"},
      {"same-as", Type::text,
       "Makes the file another name for this shipped scenario. It may then have only id, title and "
       "applies, and does not inherit applies",
       "21.1"},
      {"applies", Type::text_map,
       "A glob or a folder selects the scenario only if the configuration's ue declares all of "
       "this. The reference UE becomes such a UE",
       "{cs: true}"},
      {"requires", Type::text_map,
       "The kind of UE that the scenario is for, in the keys of the configuration's ue. A UE that "
       "declares otherwise gets INCONC, and the reference UE becomes such a UE",
       "{usim: true}"},
      {"shown-by", Type::text_map,
       "Names, for a key of requires, the checks that a UE of the other kind fails. If the UE has "
       "not declared that key, such a failure gives INCONC and not FAIL, since the scenario may "
       "not be meant for it",
       "{location: invite.geolocation}"},
      {"covers", Type::text_map,
       "Tells readers which requirement each of these checks enforces. It changes no verdict",
       "{sequence.bye: It hangs up}"},
      {"not-covered", Type::texts,
       "Tells readers what the scenario leaves out. It changes no verdict"},
      {"parameters", Type::text_map,
       "Defines values that the file uses as $name. The configuration's parameters override them"},
      {"network", Type::text_map, "The rules by which each element differs from a healthy network"},
      {"preamble", Type::maps,
       "The steps that bring the UE to where the test begins. A failure in them gives INCONC"},
      {"steps", Type::maps, "The steps of the test body. A failure in them gives FAIL"}};
  return kSettings;
}

const std::vector<Setting>& step_settings() {
  static const std::vector<Setting> kSettings{
      {"step", Type::text,
       "The step's number, which reports show and by which other steps name it"},
      {"expect", Type::texts,
       "Waits for the next message of this name that fits, and lets others pass", "200 INVITE"},
      {"never", Type::texts,
       "Forbids messages of this name, to the end unless for or until is given. A message that an "
       "expect takes is exempt",
       "REGISTER"},
      {"whenever", Type::texts,
       "From here on, applies conforms and checks to each message of this name that no expect "
       "takes",
       "UPDATE"},
      {"wait", Type::duration, "Lets time pass", "5s"},
      {"ue", Type::text, "Tells the UE to carry out this action", "dial-emergency"},
      {"send", Type::text, "Has an element send this request", "OPTIONS"},
      {"by", Type::text, "With send, the element that sends the request", "scscf"},
      {"in", Type::text, "With send, the request goes in the dialog of this step's message"},
      {"run", Type::text, "Runs a procedure", "C.22"},
      {"optional", Type::maps,
       "These steps run only if their first message comes before that of the next step. Beside "
       "expect, true lets the message stay out"},
      {"either", Type::maps,
       "Has two or more lists of steps, and runs the one whose first message comes first"},
      {"not-covered", Type::text, "Reports this requirement as not observed, under the step's id"},
      kWhere,
      {"from",
       Type::choice,
       "Who sends the message. By default the UE sends requests other than NOTIFY, and the other "
       "side answers",
       "",
       {"ue", "network"}},
      {"repeated", Type::flag, "The step sees only retransmissions, which all other steps ignore",
       "true"},
      {"conforms", Type::text_map,
       "Checks the message against these default messages, each under the conditions that are "
       "listed",
       "{A.2.1: [A6]}"},
      {"checks", Type::maps,
       "Further checks of the message. Beside run, they go to the procedure's first message"},
      {"within", Type::duration,
       "The message has to come within this time. Without it, or with [], the configuration's "
       "timeout applies",
       "5s"},
      {"not-before", Type::duration, "The message may not come sooner than this", "1s"},
      {"after", Type::text, "Times count from this step, and not from the step before"},
      {"answers", Type::text,
       "The message answers this step's request. Any other final response to that ends the run"},
      {"overlaps", Type::flag, "The message may come after those of later steps", "true"},
      {"unless", Type::text_map,
       "The step is left out once the UE has sent a message of which this holds",
       "{detached: true}"},
      {"decides", Type::flag,
       "The step is not skipped for a UE that lacks its layer, such as NAS. Such a UE gets INCONC, "
       "since the test's purpose depends on the message",
       "true"},
      {"layer", Type::text,
       "The step is skipped, and reported as not observed, for a UE that has sent nothing of this "
       "layer",
       "nas"},
      {"for", Type::duration, "A never holds for this long, and the next step waits until then",
       "2s"},
      {"tolerance", Type::duration,
       "Shortens the time of for by this much, to allow for the UE's clock", "1s"},
      {"until", Type::text, "A never holds until this later step is done"},
      {"with", Type::text_map, "With run, gives values to the procedure's parameters",
       "{invite: A6}"},
      {"as", Type::text_map,
       "With run, gives the procedure's steps the numbers that they have in the test case",
       R"({1: "15"})"},
      {"id", Type::text, "The check that fails if the message is missing or forbidden"},
      {"warn", Type::flag,
       "A missing or forbidden message only warns. A run that cannot go on without the message is "
       "INCONC",
       "true"},
      kClause};
  return kSettings;
}

const std::vector<Setting>& check_settings() {
  static const std::vector<Setting> kSettings{
      {"id", Type::text, "The check's name, which reports show and --waive takes"},
      {"use", Type::text,
       "Uses a check that a plugin carries out, in place of id, field and a test", "sdp.amr"},
      {"field", Type::text, "The field that the check tests", "request-uri"},
      {"is", Type::texts, "Every value of the field is one of these"},
      {"is-not", Type::texts, "No value of the field is one of these"},
      {"matches", Type::texts, "Every value of the field fits one of these globs"},
      {"has", Type::texts, "All of these are among the field's values"},
      {"lacks", Type::texts, "None of these is among the field's values, as with is-not"},
      {"above", Type::text, "The field is a number greater than this"},
      {"below", Type::text, "The field is a number smaller than this"},
      {"near", Type::text,
       "The field is a number that differs from this one by no more than by allows", "48.2"},
      {"by", Type::text, "The greatest difference that near allows", "0.001"},
      {"present", Type::flag, "With true the field has a value, and with false it has none",
       "true"},
      {"if", Type::text_map, "The check applies only to a message whose fields fit, as in where"},
      {"warn", Type::flag,
       "With true, a failure is only a warning. With fields, as in where, it is one for a message "
       "that fits them",
       "true"},
      {"derails", Type::flag,
       "Says that the network discards a message which fails this check. Later steps then wait at "
       "most 2 s and add no failure of their own, so the mistake is reported once",
       "true"},
      {"refused", Type::flag,
       "Says that the network refuses a message which fails this check. The verdict then names "
       "this check as the cause, and not the unexpected response",
       "true"},
      {"follows", Type::texts,
       "If one of these checks has failed already, a failure of this one is taken for the same "
       "mistake and is not reported"},
      {"expected", Type::text,
       "What the report prints after expected, in place of the field and its test"},
      kClause};
  return kSettings;
}

const std::vector<Setting>& rule_settings() {
  static const std::vector<Setting> kSettings{
      {"receives", Type::texts, "The rule applies when this message comes to the element",
       "INVITE"},
      {"sends", Type::texts, "The rule applies when the element is about to send this message",
       "200 REGISTER"},
      kWhere,
      {.id = "times",
       .type = Type::number,
       .description = "The rule applies only to this many transactions of each UE",
       .example = "1",
       .least = 1},
      {"after", Type::text, "The rule applies only once this step is done"}};
  return kSettings;
}

}  // namespace fakeims
