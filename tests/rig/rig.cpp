#include "rig/rig.hpp"

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "fakeims/core/yaml.hpp"
#include "setup.hpp"

namespace fakeims::test {

const Plugins& plugins() {
  static const Plugins kPlugins = Plugins::load();
  return kPlugins;
}

Scenario scenario_from(const std::string& yaml) {
  return Library(plugins()).read(parse_yaml(yaml, "case.yaml"));
}

std::string error_of(const std::function<void()>& read) {
  try {
    read();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

std::string yaml_error(const std::string& bytes) {
  return error_of([&] { parse_yaml(bytes, "f"); });
}

std::string test_file(const std::string& path) { return TESTS_FOLDER "/" + path; }

std::optional<std::string> shared_file(const std::string& path) {
  const std::ifstream file(SHARED_FOLDER "/" + path, std::ios::binary);
  if (!file) return std::nullopt;
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

std::vector<Row> rows_of(const std::string& tsv) {
  const auto lines = split(tsv, '\n');
  const auto names = split(lines.at(0), '\t');
  std::vector<Row> rows(lines.size() - 1);
  for (std::size_t line = 1; line < lines.size(); ++line) {
    const auto cells = split(lines[line], '\t');
    for (std::size_t i = 0; i < cells.size(); ++i) rows[line - 1][names.at(i)] = cells[i];
  }
  return rows;
}

std::string bytes_of(const std::string& hex) { return from_hex(hex).value_or("not hex"); }

std::string output_of(const std::string& command) {
  const std::unique_ptr<FILE, int (*)(FILE*)> pipe(popen(command.c_str(), "r"), &pclose);
  std::string output;
  for (int c = fgetc(pipe.get()); c != EOF; c = fgetc(pipe.get())) output += static_cast<char>(c);
  return output;
}

std::map<std::string, Node> yaml_folder(const std::string& path) {
  std::map<std::string, Node> files;
  for (const auto& entry : std::filesystem::directory_iterator(test_file(path)))
    files.emplace(entry.path().stem(), load_yaml(entry.path()));
  return files;
}

const Strings& eight_cases() {
  static const Strings kIds{"19.3.3", "19.3.4", "19.4.5", "19.4.6",
                            "19.4.7", "19.5.7", "19.5.9", "21.3"};
  return kIds;
}

Strings numbered_cases() {
  auto ids = Library(plugins()).shipped_ids();
  std::erase_if(ids, [](const std::string& id) {
    return !is_digits(id.substr(id.starts_with("5gs-") ? 4 : 0, 1));
  });
  return ids;
}

std::string test_name(const testing::TestParamInfo<std::string>& info) {
  auto name = info.param;
  std::ranges::replace_if(
      name, [](char c) { return c == '.' || c == '-' || c == '/'; }, '_');
  return name;
}

RunResult play(const std::string& scenario, const Play& how) {
  const bool is_yaml = scenario.find(':') != std::string::npos;

  const Config config(parse_yaml(how.config, "config.yaml"), plugins(), program_settings());
  Library library(plugins());
  library.set_arguments(config["parameters"]);
  const auto read = is_yaml ? scenario_from(scenario) : library.select(scenario).at(0);
  Metrics metrics;
  JudgeOptions judging{config.timeout(), config.declared(), how.waived, how.required};
  judging.pace = config.pace();
  return cli::run_scenario(read,
                           {plugins(),
                            config,
                            {cli::UeChoice::Kind::reference, how.fault, how.carrier},
                            judging,
                            how.seed},
                           metrics);
}

Strings checks_with(const Judgement& judgement, Outcome outcome) {
  std::set<std::string> ids;
  for (const auto& finding : judgement.findings) {
    if (finding.outcome == outcome) ids.insert(finding.id);
  }
  return {ids.begin(), ids.end()};
}

Rig::Rig(const std::string& scenario, const std::string& config, bool patient)
    : config_(parse_yaml(config, "config.yaml"), plugins()),
      network_(*runtime_, plugins(), config_, metrics_, 1) {
  if (scenario.empty()) return;
  scenario_ = scenario_from(scenario);
  if (scenario_.steps.empty()) {
    network_.set_rules(scenario_.rules, {});
    return;
  }
  director_ = std::make_unique<Director>(
      network_, scenario_,
      JudgeOptions{
          .timeout = config_.timeout(), .declared = config_.declared(), .patient = patient},
      [this](const std::string& action) { actions.push_back(action); });
  advance();
}

std::string Rig::verdict() const {
  return director_->finished() ? std::string(to_string(judgement().verdict)) : "PENDING";
}

std::string Rig::notes() {
  std::string text;
  for (const auto& event : network_.trace().events()) {
    if (event.kind == Event::Kind::note) text += event.from + ": " + event.text + "\n";
  }
  return text;
}

}  // namespace fakeims::test
