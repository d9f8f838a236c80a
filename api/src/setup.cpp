#include "fakeims/setup.hpp"

#include <algorithm>

#include "drivers/at_ue.hpp"

namespace fakeims {
namespace {

Node with_required(Node root, const Strings& required) {
  Strings layers;
  for (const Node* layer : root["require"].one_or_many())
    layers.push_back(layer->choice(known_layers()));
  for (const auto& layer : required)
    layers.push_back(Node::of(layer, Place::whole("--require")).choice(known_layers()));
  root.set("require", Node::list_of(layers));
  return root;
}

void verify_token(const Node& token) {
  const auto visible = [](char c) { return c > ' ' && c <= '~'; };
  if (token.text().empty() || !std::ranges::all_of(token.text(), visible))
    token.fail("a token is one word of plain ASCII");
}

}  // namespace

const Strings& known_layers() {
  static const Strings kLayers{"nas", "esp", "rtp"};
  return kLayers;
}

std::vector<Setting> program_settings() {
  using Type = Setting::Type;
  return {{"http", Type::endpoint, "Where serve answers HTTP", "127.0.0.1:9464"},
          {.id = "http-token",
           .description = "The bearer token of the API, which any address but loopback needs",
           .example = "a-long-random-word",
           .verify = verify_token},
          {"http-hosts", Type::texts, "Host names by which the API is reached, besides localhost",
           "[]"},
          ue::at_setting()};
}

Setup::Setup(Node root, const Strings& plugin_folders, const Strings& required)
    : plugins(Plugins::load(plugin_folders)),
      config(with_required(std::move(root), required), plugins, program_settings()) {
  library.set_arguments(config["parameters"]);
}

JudgeOptions Setup::judge_options(const Strings& waived, const std::vector<Scenario>& scenarios) {
  JudgeOptions options{config.timeout(), config.declared(), {}, config["require"].texts()};
  options.pace = config.pace();
  library.verify_arguments();
  std::vector<Node> waivers;
  for (const Node* waiver : config["waivers"].one_or_many()) waivers.push_back(*waiver);
  for (const auto& id : waived) waivers.push_back(Node::of(id, Place::whole("--waive")));
  // Reading every shipped file takes longer than a run, so the given scenarios are asked first.
  Strings known;
  for (const auto& waiver : waivers) {
    const auto has_it = [&](const Scenario& scenario) {
      return std::ranges::any_of(scenario.steps,
                                 [&](const Step& step) { return step.has_check(waiver.text()); });
    };
    if (!waiver.text().empty() && std::ranges::any_of(scenarios, has_it)) {
      options.waived.push_back(waiver.text());
      continue;
    }
    if (known.empty()) known = ids_of(library.checks(scenarios));
    if (!icontains(known, waiver.text())) waiver.fail(unknown_name("check", waiver.text(), known));
    for (const auto& id : known) {
      if (iequals(id, waiver.text())) options.waived.push_back(id);
    }
  }
  return options;
}

Duration wall_time_at_zero(const Clock& clock) {
  return std::chrono::duration_cast<Duration>(std::chrono::system_clock::now().time_since_epoch()) -
         clock.now();
}

}  // namespace fakeims
