#include <CLI/CLI.hpp>
#include <csignal>
#include <iostream>

#include "commands.hpp"
#include "fakeims/base/mistakes.hpp"
#include "fakeims/base/spelling.hpp"
#include "fakeims/setup.hpp"
#include "help.hpp"

namespace {

using namespace fakeims::cli;

void add_common(CLI::App& command, Arguments& arguments) {
  command
      .add_option("--config", arguments.config, "The configuration; ./fakeims.yaml if it exists")
      ->type_name("FILE");
  command.add_option("--listen", arguments.listen, "SIP on UDP and TCP; 127.0.0.1:5060")
      ->type_name("ADDR:PORT");
  command.add_option("--nas", arguments.nas, "The NAS link; 127.0.0.1:4729")
      ->type_name("ADDR:PORT");
  command.add_option("--plugin-dir", arguments.plugin_folders, "Also load this folder's plugins")
      ->type_name("DIR")
      ->allow_extra_args(false);
  command.add_flag("-q,--quiet", arguments.quiet, "Show only verdicts and failures");
  command.add_flag("-v,--verbose", arguments.verbose, "Also show every hop and whole messages");
}

void add_judging(CLI::App& command, Arguments& arguments) {
  command
      .add_option("--timeout", arguments.timeout,
                  "How long a step waits where its scenario does not say; 30s")
      ->type_name("DURATION")
      ->check([](const std::string& text) { return text.empty() ? "it is empty" : ""; });
  command
      .add_option("--require", arguments.required, "Fail what is not observed of: nas, esp, rtp")
      ->type_name("LAYERS")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->transform(CLI::IsMember(fakeims::known_layers(), CLI::ignore_case).description(""));
  command.add_option("--waive", arguments.waived, "Report this check, but do not fail on it")
      ->type_name("CHECK")
      ->allow_extra_args(false);
}

void add_seed(CLI::App& command, Arguments& arguments) {
  command.add_option("--seed", arguments.seed, "Repeat a run's random values")
      ->type_name("N")
      ->check([](const std::string& text) {
        return fakeims::parse_number<std::uint64_t>(text) ? ""
                                                          : "it must be a whole number from 0 up";
      });
}

void add_speed(CLI::App& command, Arguments& arguments) {
  command.add_option("--speed", arguments.speed, "Let the clock go up to N times as fast")
      ->type_name("N")
      ->check(CLI::Range(1, 10000).description(""));
}

void add_ue(CLI::App& run, Arguments& arguments) {
  auto* ue =
      run.add_option("--ue", arguments.ue, "reference, reference:FAULT, or manual (the default)")
          ->transform([](const std::string& text) { return fakeims::lower(text); })
          ->type_name("UE");
  run.add_option("--ue-exec", arguments.ue_command, "A shell command that is the UE")
      ->type_name("COMMAND")
      ->check([](const std::string& text) { return text.empty() ? "the command is empty" : ""; })
      ->excludes(ue);
  run.add_option("--ue-at", arguments.ue_modem, "A modem that takes AT commands")
      ->type_name("DEVICE|HOST:PORT")
      ->excludes(ue)
      ->excludes("--ue-exec");
  run.add_option("--ue-transport", arguments.ue_transport, "The reference UE's transport")
      ->transform(CLI::IsMember({"udp", "tcp"}, CLI::ignore_case))
      ->needs(ue);
  run.add_flag("--real-time", arguments.real_time, "Run the reference UE over sockets");
}

fakeims::Strings long_options(const CLI::App& command) {
  fakeims::Strings names;
  for (const auto* option : command.get_options()) {
    for (const auto& name : option->get_lnames()) names.push_back(name);
  }
  return names;
}

/// Throws if the command line has an option that its command does not take.
void refuse_unknown_option(const CLI::App& app) {
  const auto chosen = app.get_subcommands();
  const auto& command = chosen.empty() ? app : *chosen[0];
  for (const auto& word : app.remaining(true)) {
    const auto start = word.find_first_not_of('-');
    if (start == 0 || start == std::string::npos) continue;
    const auto name = word.substr(start, word.find('=') - start);
    const auto own = long_options(command);
    fakeims::Strings owners;
    for (const auto* other : app.get_subcommands({})) {
      if (fakeims::contains(long_options(*other), name)) owners.push_back(other->get_name());
    }
    auto text = "unknown option '" + fakeims::printable(word.substr(0, word.find('=')), 80) + "'";
    if (start == 2 && !owners.empty()) {
      text += "; it goes after the command " +
              (fakeims::contains(own, name) ? command.get_name() : fakeims::join(owners, " or "));
    } else if (const auto near = fakeims::near_name(name, own); !near.empty()) {
      text += "; did you mean '--" + near + "'?";
    } else {
      text += "; see `fakeims " + (chosen.empty() ? "" : command.get_name() + " ") + "--help`";
    }
    throw fakeims::InputError({}, text);
  }
}

const CLI::App& command_named(const CLI::App& app, const std::string& name) {
  fakeims::Strings names;
  for (const auto* command : app.get_subcommands({})) {
    if (command->get_name() == name) return *command;
    names.push_back(command->get_name());
  }
  throw fakeims::InputError({}, fakeims::unknown_name("command", name, names));
}

std::vector<Arguments::Option> given_options(const CLI::App& command) {
  std::vector<Arguments::Option> given;
  for (const auto* option : command.get_options()) {
    if (option->count() == 0 || option->get_lnames().empty()) continue;
    const auto name = "--" + option->get_lnames()[0];
    if (option->get_expected_min() == 0) {
      given.push_back({name, std::nullopt});
    } else {
      for (const auto& value : option->results()) given.push_back({name, value});
    }
  }
  return given;
}

int dispatch(int argc, char** argv) {
  Arguments arguments;
  CLI::App app("A fake IMS core that judges a UE's registrations, calls and emergency calls.",
               "fakeims");
  app.set_version_flag("--version", "fakeims " + std::string(fakeims::version()));
  app.require_subcommand(1);
  int (*chosen)(const Arguments&) = nullptr;
  const auto add = [&](const char* name, const char* description, decltype(chosen) command) {
    auto* added = app.add_subcommand(name, description);
    add_common(*added, arguments);
    added->footer(examples_for(name));
    return added->callback([&chosen, command] { chosen = command; });
  };

  auto* run = add("run", "Judge a UE by scenarios", run_command);
  run->add_option("SCENARIO", arguments.operands, "Ids, globs, files or folders; all by default");
  add_ue(*run, arguments);
  add_judging(*run, arguments);
  add_seed(*run, arguments);
  add_speed(*run, arguments);
  run->add_option("--report-dir", arguments.report_folder, "Write the report here")
      ->type_name("DIR");

  run->add_flag("--free-ports", arguments.free_ports, "Take free ports for SIP and NAS");
  run->add_option("-j,--jobs", arguments.jobs, "Run this many at once, on free ports")
      ->type_name("N")
      ->check(CLI::Range(1, 256).description(""));
  run->add_option("--repeat", arguments.repeats, "Run each this often, with consecutive seeds")
      ->type_name("N")
      ->check(CLI::Range(1, 100000).description(""));
  run->add_option("--shard", arguments.shard, "Run the I-th of N parts of the scenarios")
      ->type_name("I/N");
  run->add_flag("--applicable", arguments.only_applicable,
                "Skip what does not apply to the UE, even where it is named outright");

  auto* serve = add("serve", "Be a network to develop against", serve_command);
  serve->add_option("SCENARIO", arguments.operands, "An id or a file")->expected(0, 1);
  serve
      ->add_option("--http", arguments.http,
                   "The live page, the API and the metrics; 127.0.0.1:9464")
      ->type_name("ADDR:PORT");
  serve->add_option("--http-token", arguments.http_token, "The API's bearer token")
      ->type_name("TOKEN")
      ->envname("FAKEIMS_HTTP_TOKEN");
  serve->add_option("--pcap", arguments.capture, "Write the traffic here, as pcapng")
      ->type_name("FILE");
  add_judging(*serve, arguments);
  add_seed(*serve, arguments);
  add_speed(*serve, arguments);

  auto* check = add("check", "Judge the UEs in a capture", check_command);
  check
      ->add_option("CAPTURE", arguments.operands,
                   "pcap or pcapng files of one capture, plain or compressed; - is standard input")
      ->required();
  const auto not_empty = [](const std::string& text) { return text.empty() ? "it is empty" : ""; };
  check
      ->add_option("--scenario", arguments.scenario,
                   "An id or a file; without it, check each message")
      ->type_name("SCENARIO")
      ->check(not_empty);
  check
      ->add_option("--subscriber", arguments.subscriber,
                   "Judge only the UE with this identity or address")
      ->type_name("WHO")
      ->check(not_empty);
  add_judging(*check, arguments);
  check->add_option("--report-dir", arguments.report_folder, "Write the report here")
      ->type_name("DIR");

  auto* list = add("list", "Show what there is", list_command);
  list->add_option("TOPIC", arguments.topic)
      ->transform(CLI::IsMember(list_topics(), CLI::ignore_case));
  list->add_option("GLOB", arguments.operands, "Only the ids that match, such as '19.4.*'");
  list->add_flag("--json", arguments.json, "Print a JSON array");
  list->add_flag("--applicable", arguments.only_applicable,
                 "Only the scenarios that apply to the configuration's UE");

  add("show", "Describe a scenario, a procedure or a default message", show_command)
      ->add_option("ID", arguments.operands, "Such as 19.4.6, C.20, A.2.1 or A7; or a file")
      ->required();
  auto* explain =
      add("explain", "Say what a check wants, with a message that fails it", explain_command);
  explain->add_option("CHECK", arguments.operands, "An id or a glob, such as invite.from-anonymous")
      ->required();
  explain->add_option("--scenario", arguments.scenario, "Also look in this file or folder")
      ->type_name("SCENARIO");

  add("validate", "Check scenarios and configurations", validate_command)
      ->add_option("FILE", arguments.operands)
      ->required();
  add("init", "Write a commented fakeims.yaml", init_command);
  add("schema", "Print a JSON Schema, for an editor", schema_command)
      ->add_option("KIND", arguments.topic, "scenario, which is the default, or config")
      ->check(CLI::IsMember({"scenario", "config"}).description(""));
  add("reference", "Print every key, field and check, as Markdown", reference_command);

  std::string about;
  app.add_subcommand("help", "Print this, or the options of a command")
      ->add_option("COMMAND", about);
  app.footer(examples_for({}));

  if (argc < 2) {
    // Status 0 would tell a script that all has passed.
    std::cout << app.help() << std::flush;
    throw fakeims::InputError({}, "name a command, such as run; each one has --help");
  }
  if (argv[1][0] != '-') command_named(app, argv[1]);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) refuse_unknown_option(app);
    return app.exit(error) == 0 ? kAllPassed : kBadInput;
  }
  if (chosen == nullptr) {
    const auto& subject = about.empty() ? app : command_named(app, about);
    app.clear();
    std::cout << subject.help(&subject == &app ? "" : "fakeims");
    return kAllPassed;
  }
  arguments.program = argv[0];
  arguments.options = given_options(*app.get_subcommands()[0]);
  return chosen(arguments);
}

}  // namespace

int main(int argc, char** argv) {
  // A UE or a reader that has gone must not end the network.
  std::signal(SIGPIPE, SIG_IGN);
  try {
    return dispatch(argc, argv);
  } catch (const fakeims::InputError& error) {
    for (const auto& line : fakeims::mistake_lines(error)) std::cerr << line << '\n';
    return kBadInput;
  } catch (const std::exception& error) {
    std::cerr << "fakeims: " << error.what() << '\n';
    return kInconclusive;
  }
}
