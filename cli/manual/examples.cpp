#include "manual/examples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "fakeims/core/director.hpp"
#include "fakeims/core/outline.hpp"
#include "fakeims/core/yaml.hpp"
#include "manual/alteration.hpp"
#include "manual/page.hpp"
#include "modem/text_modem.hpp"
#include "reference/faults.hpp"
#include "reference/reference_ue.hpp"
#include "report/ladder.hpp"

namespace fakeims::cli {
namespace {

constexpr std::size_t kLadderLines = 6;

/// UEs and networks that take the optional steps of a preamble.
constexpr const char* kOtherSetUps = R"(
- {}
- {ue: {sec-agree: false, giba: true}}
- {ue: {giba: true}, config: {subscribers: [{imsi: "001010123456789", auth: giba}]}}
- {network: {scscf: [{receives: REGISTER, where: {challenged: false}, challenge: old-sqn}]}}
- {network: {psap: [{receives: INVITE, fork: answers}]}}
- {network: {psap: [{receives: INVITE, reliable: 183}]}, ue: {preconditions: true}}
)";

Strings lines_in(std::string_view bytes) {
  Strings lines;
  for (std::size_t at = 0; at < bytes.size();) {
    auto line = bytes.substr(at, bytes.find('\n', at) - at);
    at += line.size() + 1;
    if (line.ends_with('\r')) line.remove_suffix(1);
    lines.emplace_back(line);
  }
  return lines;
}

/// One run of the reference UE on virtual time, as a proof describes it. It ends once the check has
/// failed, or at the first message of a step that has the check as its preamble's id.
class Trial {
 public:
  Trial(const Plugins& plugins, const Scenario& scenario, const std::string& check,
        const Node& proof, Alter alter = {}, Move move = {})
      : scenario_(scenario),
        config_(proof["config"], plugins),
        network_(*runtime_, plugins, config_, metrics_, 1) {
    auto profile = ue::reference_profile(scenario.intended_ue(), read_capabilities(proof["ue"]));
    // What is in ESP could not be altered.
    if (alter) profile["esp"] = false;
    options_ = {.timeout = config_.timeout(), .declared = read_capabilities(proof["declares"])};
    options_.declared.insert(profile.begin(), profile.end());
    const auto remember = [&](std::string_view bytes) {
      auto altered = alter(bytes);
      if (altered != bytes) originals_.emplace(altered, bytes);
      return altered;
    };
    const auto altering = make_altering_runtime(*runtime_, remember, std::move(move));
    const auto reference =
        ue::make_reference_ue(alter ? *altering : *runtime_, ue::surroundings_in(network_), config_,
                              {profile, Carrier::udp, proof["fault"].text_or(""), 1});
    bool enough = false;
    const JudgeListener listener{
        .matched =
            [&](const Step& step, const Event& event) {
              taken_.emplace_back(&step, event.index);
              enough = enough || step.own_id == check;
            },
        .found =
            [&](const Finding& finding) {
              enough = enough || (finding.id == check && finding.outcome == Outcome::fail);
            }};
    Director director(
        network_, scenario, options_, [&](const std::string& action) { reference->act(action); },
        listener);
    Timer killing;
    if (const auto* time = proof.find("killed-at"))
      killing = runtime_->clock().after(time->duration(), [&] { director.ue_crashed("SIGKILL"); });
    runtime_->run_until([&] { return enough || director.finished(); });
    judgement_ = director.judgement();
  }

  std::optional<FailingExample> failure(const std::string& check) const {
    return failure_in(judgement_, check, trace_.next_index());
  }

  /// Judges the run again as if it had stopped just before a step of this check took its message.
  std::optional<FailingExample> failure_without_message(const std::string& check) const {
    for (const auto& [step, index] : taken_) {
      if (step->id != check && step->own_id != check) continue;
      Judge judge(scenario_, options_, {}, {});
      for (const auto& event : trace_.events()) {
        if (event.index < index) judge.see(event);
      }
      for (auto due = judge.deadline(); due; due = judge.deadline()) judge.advance(*due);
      // A step of the preamble is reported under its author's id, if it has one.
      const bool is_named = find_id(kernel_checks(), step->id) == nullptr;
      auto example = failure_in(judge.judgement(), is_named ? step->id : check, index);
      if (!example || example->finding.event) continue;
      example->cause = "Here the exchange stops just before the " + step->pattern.name + ".";
      return example;
    }
    return std::nullopt;
  }

  /// The message that the check passed and its first line that the check reads, if there is one.
  std::optional<std::pair<std::string, std::string>> line_read_by(const std::string& check) const {
    for (const auto& finding : judgement_.findings) {
      const auto* event = finding.id == check ? event_of(finding) : nullptr;
      if (event == nullptr || !event->message) continue;
      const auto& bytes = event->message->bytes;
      const auto read = event->message->lines_of(finding.field);
      return std::pair{bytes, read.empty() ? "" : lines_in(bytes).at(read[0])};
    }
    return std::nullopt;
  }

 private:
  const Event* event_of(const Finding& finding) const {
    return finding.event ? find_event(trace_.events(), *finding.event) : nullptr;
  }

  std::optional<FailingExample> failure_in(const Judgement& judgement, const std::string& check,
                                           std::uint64_t end) const {
    for (const auto outcome : {Outcome::fail, Outcome::warn}) {
      for (const auto& finding : judgement.findings) {
        if (finding.id != check || finding.outcome != outcome) continue;
        FailingExample example{.scenario = scenario_.id, .finding = finding};
        add_ladder(example, judgement, finding.event ? *finding.event + 1 : end);
        if (const auto* event = event_of(finding); event != nullptr && event->message)
          add_message(example, *event->message);
        return example;
      }
    }
    return std::nullopt;
  }

  void add_ladder(FailingExample& example, const Judgement& judgement, std::uint64_t end) const {
    for (const auto& event : trace_.events()) {
      if (event.index >= end || event.time > example.finding.time) break;
      const bool routine = event.message && event.message->stream == Message::Stream::continues;
      if (event.kind == Event::Kind::bus || ((routine || event.repeat) && event.index + 1 != end))
        continue;
      const auto match = std::ranges::find(judgement.matches, event.index, &Match::event);
      example.ladder.push_back(
          report::ladder_line(event, match == judgement.matches.end() ? "" : match->step));
      if (example.ladder.size() > kLadderLines) example.ladder.erase(example.ladder.begin());
    }
  }

  void add_message(FailingExample& example, const Message& message) const {
    const auto original = originals_.find(message.bytes);
    const bool altered = original != originals_.end();
    if (searchable_text(message.bytes) != message.bytes) {
      example.message = {message.summary(), to_hex(message.bytes)};
      if (altered) example.replaced = {to_hex(original->second)};
      return;
    }
    example.message = lines_in(message.bytes);
    example.marked = message.lines_of(example.finding.field);
    if (!altered) return;
    const auto before = lines_in(original->second);
    const auto is_length = [](const std::string& line) {
      return line.starts_with("Content-Length");
    };
    std::vector<std::size_t> changed;
    for (std::size_t index = 0; index < example.message.size(); ++index) {
      const auto& line = example.message[index];
      if (!contains(before, line) && !is_length(line)) changed.push_back(index);
    }
    if (!changed.empty()) example.marked = std::move(changed);
    for (const auto& line : before) {
      if (!contains(example.message, line) && !is_length(line)) example.replaced.push_back(line);
    }
  }

  const Scenario& scenario_;
  std::unique_ptr<Runtime> runtime_ = make_virtual_runtime();
  Config config_;
  Metrics metrics_;
  Network network_;
  const Trace& trace_ = network_.trace();
  JudgeOptions options_;
  Judgement judgement_;
  std::vector<std::pair<const Step*, std::uint64_t>> taken_;
  /// What each altered message was before.
  std::map<std::string, std::string> originals_;
};

bool needs_more_than_a_fault(const Node& proof) {
  return std::ranges::any_of(proof.entries(), [](const Node& entry) {
    return contains({"alter", "ue", "declares", "config", "killed-at"}, entry.key);
  });
}

std::string cause_in(const Node& proof) {
  Strings causes;
  if (const auto* fault = find_id(ue::faults(), proof["fault"].text_or("")))
    causes.push_back(
        fmt::format("It has the fault {}: {}", fault->id, sentence(fault->description)));
  if (const auto* address = proof.find("from")) {
    causes.push_back("Some of its packets leave from " + address->text() + ".");
  } else if (proof.find("alter") != nullptr) {
    causes.emplace_back("What it sends is altered on the way.");
  }
  if (const auto* supports = proof.find("ue"))
    causes.push_back("It behaves as a UE with " + flow_text(*supports) + ".");
  if (const auto* declares = proof.find("declares"))
    causes.push_back("It is declared as " + flow_text(*declares) + ".");
  if (const auto* config = proof.find("config"))
    causes.push_back("The configuration is " + flow_text(*config) + ".");
  if (const auto* network = proof.find("network"))
    causes.push_back("The network also has the rules " + flow_text(*network) + ".");
  if (const auto* time = proof.find("killed-at"))
    causes.push_back("It is killed after " + time->text() + ".");
  return join(causes, " ");
}

std::optional<FailingExample> failure_under(const Plugins& plugins, const Scenario& scenario,
                                            const Node& proof, const std::string& check) {
  std::optional<Alteration> alteration;
  Alter alter;
  Move move;
  if (const auto* written = proof.find("alter")) {
    alteration = Alteration::read(*written);
    alter = [&](std::string_view bytes) { return alteration->apply(bytes); };
    move = [&](std::string_view bytes) {
      const bool moves = !proof["from"].empty() && alteration->picks(bytes);
      return moves ? Address::parse(proof["from"].text()) : std::nullopt;
    };
  }
  auto example = Trial(plugins, scenario, check, proof, alter, move).failure(check);
  if (!example) return example;
  example->cause = cause_in(proof);
  if (!needs_more_than_a_fault(proof))
    example->ue = "reference" + (proof["fault"].empty() ? "" : ":" + proof["fault"].text());
  return example;
}

/// What may stand in place of a line, or with none be added, to fail a check that reads it.
Strings wrong_lines(const std::string& line, const Check& check) {
  if (line.empty()) {
    if (!check.field.starts_with("header.") && !check.field.starts_with("list.")) return {};
    return {fmt::format("{}: {}\r\n", check.field.substr(check.field.find('.') + 1),
                        check.operands.empty() ? "1" : check.operands[0])};
  }
  Strings lines;
  for (const auto* separator : {": ", "=", "@", ":"}) {
    if (const auto at = line.find(separator); at != std::string::npos)
      lines.push_back(std::string(line).insert(at + std::string_view(separator).size(), "9") +
                      "\r\n");
  }
  lines.emplace_back();
  return lines;
}

std::optional<FailingExample> failure_by_wrong_line(const Plugins& plugins,
                                                    const Scenario& scenario, const Check& check) {
  const auto same = [](std::string_view bytes) { return std::string(bytes); };
  const auto read = Trial(plugins, scenario, check.id, {}, same).line_read_by(check.id);
  if (!read) return std::nullopt;
  const auto& message = read->first;
  const auto& line = read->second;
  const auto end_of_start_line = message.find("\r\n");
  const auto at = line.empty() ? end_of_start_line + 2 : message.find(line + "\r\n");
  if (end_of_start_line == std::string::npos || at == std::string::npos) return std::nullopt;
  for (const auto& wrong : wrong_lines(line, check)) {
    const auto altered = with_length_of_body(
        message, std::string(message).replace(at, line.empty() ? 0 : line.size() + 2, wrong));
    const auto alter = [&](std::string_view bytes) {
      return bytes == message ? altered : same(bytes);
    };
    auto example = Trial(plugins, scenario, check.id, {}, alter).failure(check.id);
    if (!example) continue;
    example->cause = "What it sends is altered on the way.";
    return example;
  }
  return std::nullopt;
}

}  // namespace

Examples::Examples(const Plugins& plugins) : plugins_(plugins), library_(plugins) {
  Strings paths;
  std::error_code ignored;
  for (const auto& entry :
       std::filesystem::directory_iterator(shipped_data_folder() + "/proofs", ignored)) {
    if (entry.path().extension() == ".yaml") paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  for (const auto& path : paths) files_.push_back(load_yaml(path));
}

Scenario Examples::scenario_named(const std::string& id) {
  for (const auto& file : files_) {
    const auto* own = file["scenarios"].find(id);
    if (own == nullptr) continue;
    auto scenario = library_.read_alone(*own);
    scenario.id.clear();
    return scenario;
  }
  return library_.read(shipped_file("", id));
}

std::optional<FailingExample> Examples::proven(const std::string& check) {
  // The best proof fails this check alone, and a reader can repeat it.
  std::multimap<std::size_t, const Node*> ranked;
  for (const auto& file : files_) {
    for (const auto& proof : file["proofs"].items()) {
      const auto fails = proof["fails"].texts();
      const bool only_warns = !contains(fails, check);
      if (only_warns && !contains(proof["warns"].texts(), check)) continue;
      ranked.emplace(
          (only_warns ? 100 : 0) + 2 * fails.size() + (needs_more_than_a_fault(proof) ? 3 : 0),
          &proof);
    }
  }
  for (const auto& [rank, proof] : ranked) {
    const auto scenario = scenario_named(proof->at("in").one_or_many().at(0)->texts().at(0));
    if (auto example = failure_under(plugins_, scenario, *proof, check)) return example;
  }
  return std::nullopt;
}

std::optional<FailingExample> Examples::sought(const std::string& check, const Scenario& scenario) {
  const auto is_its_step = [&](const Step& step) {
    return step.kind == Step::Kind::expect && (step.id == check || step.own_id == check);
  };
  if (std::ranges::any_of(scenario.steps, is_its_step)) {
    const auto others = parse_yaml(kOtherSetUps, "other set-ups");
    for (const auto& other : others.items()) {
      auto changed = scenario;
      if (const auto* network = other.find("network")) {
        Node file;
        file.set("network", *network);
        const auto rules = library_.read_alone(file).rules;
        changed.rules.insert(changed.rules.begin(), rules.begin(), rules.end());
      }
      auto example = Trial(plugins_, changed, check, other).failure_without_message(check);
      if (!example) continue;
      example->cause = trim(cause_in(other) + " " + example->cause);
      return example;
    }
  }
  // No UE's mistake is reported under such an id, except a missing message.
  if (find_id(kernel_checks(), check) != nullptr ||
      std::ranges::find(scenario.steps, check, &Step::own_id) != scenario.steps.end())
    return std::nullopt;
  if (auto example = failure_under(plugins_, scenario, {}, check)) return example;
  for (const auto& step : scenario.steps) {
    const auto* row = find_id(step.checks, check);
    if (row == nullptr) continue;
    if (auto example = failure_by_wrong_line(plugins_, scenario, *row)) return example;
    break;
  }
  for (const auto& fault : ue::faults()) {
    Node proof;
    proof.set("fault", Node::of(fault.id));
    if (auto example = failure_under(plugins_, scenario, proof, check)) return example;
  }
  return std::nullopt;
}

std::string Examples::remark(const std::string& check) const {
  for (const auto& file : files_) {
    if (const auto* remark = file["remarks"].find(check)) return remark->text();
  }
  return {};
}

}  // namespace fakeims::cli
