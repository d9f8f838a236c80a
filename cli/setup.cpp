#include "setup.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <iostream>
#include <random>

#include "fakeims/core/yaml.hpp"

namespace fakeims::cli {

Setup read_setup(const Arguments& arguments) {
  Node root;
  if (!arguments.config.empty()) {
    root = load_yaml(arguments.config);
  } else if (std::filesystem::exists(kConfigName)) {
    if (!arguments.quiet) std::cerr << "fakeims: reading ./" << kConfigName << '\n';
    root = load_yaml(kConfigName);
  }
  root.entries();
  const auto override_with = [&](const std::string& key, const std::string& value) {
    if (!value.empty()) root.set(key, Node::of(value, Place::whole("--" + key)));
  };
  override_with("listen", arguments.listen);
  override_with("nas", arguments.nas);
  override_with("timeout", arguments.timeout);
  override_with("http", arguments.http);
  override_with("http-token", arguments.http_token);
  // On virtual time each network has a wire of its own.
  const bool on_sockets = arguments.real_time || !arguments.ue.starts_with("reference");
  if (on_sockets && (arguments.free_ports || arguments.jobs > 1)) {
    for (const char* key : {"listen", "nas"}) {
      const auto address =
          root[key].empty() ? Address::loopback(false) : root[key].endpoint().address;
      override_with(key, Endpoint{address, 0}.text());
    }
  }
  return {std::move(root), arguments.plugin_folders, arguments.required};
}

std::deque<Config> job_configs(const Setup& setup, unsigned jobs) {
  // The user may have given this whole process one share, which is then divided again.
  const auto own = split(setup.config["epc"]["pool-share"].text_or("1/1"), '/');
  const auto index = parse_number<std::uint64_t>(own.at(0)).value_or(1);
  const auto count = parse_number<std::uint64_t>(own.at(1)).value_or(1);
  std::deque<Config> configs;
  for (unsigned job = 0; job < jobs; ++job) {
    auto root = setup.config.root();
    auto epc = root["epc"];
    epc.set("pool-share", Node::of(fmt::format("{}/{}", index + job * count, count * jobs),
                                   Place::whole("--jobs")));
    root.set("epc", std::move(epc));
    configs.emplace_back(std::move(root), setup.plugins, program_settings());
  }
  return configs;
}

std::uint64_t seed_of(const Arguments& arguments) {
  return arguments.seed ? *arguments.seed : std::random_device{}();
}

}  // namespace fakeims::cli
