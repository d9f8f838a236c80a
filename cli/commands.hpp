#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "fakeims/base/text.hpp"

namespace fakeims::cli {

enum ExitStatus {
  kAllPassed = 0,
  kFailed = 1,
  kBadInput = 2,
  kInconclusive = 3,
  kInterrupted = 130,
};

/// The command line, as it was typed.
struct Arguments {
  struct Option {
    std::string name;
    /// None for a flag.
    std::optional<std::string> value;
  };

  std::string program = "fakeims";
  /// Each option that was given, by its long name.
  std::vector<Option> options;

  /// Scenarios, or the files to validate or to check.
  Strings operands;
  std::string config;
  std::string listen;
  std::string nas;
  std::string http;
  std::string http_token;
  std::string capture;
  Strings plugin_folders;
  bool quiet = false;
  bool verbose = false;
  std::optional<std::uint64_t> seed;
  unsigned speed = 1;
  std::string timeout;
  Strings required;
  Strings waived;

  std::string ue = "manual";
  std::string ue_command;
  std::string ue_modem;
  std::string ue_transport = "udp";
  bool real_time = false;
  std::string report_folder;
  bool free_ports = false;
  unsigned jobs = 1;
  unsigned repeats = 1;
  std::string shard = "1/1";
  bool only_applicable = false;

  std::string scenario;
  std::string subscriber;

  std::string topic = "scenarios";
  bool json = false;
};

/// Each returns the exit status, or throws InputError or StartError.
int run_command(const Arguments& arguments);
int serve_command(const Arguments& arguments);
int check_command(const Arguments& arguments);
int list_command(const Arguments& arguments);
int show_command(const Arguments& arguments);
int explain_command(const Arguments& arguments);
int validate_command(const Arguments& arguments);
int init_command(const Arguments& arguments);
int schema_command(const Arguments& arguments);
int reference_command(const Arguments& arguments);

const Strings& list_topics();

}  // namespace fakeims::cli
