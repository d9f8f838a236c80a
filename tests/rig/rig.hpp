#pragma once

#include <gmock/gmock.h>

#include <map>
#include <string>

#include "fakeims/core/director.hpp"
#include "fakeims/core/library.hpp"
#include "runner.hpp"

namespace fakeims::test {

using namespace std::chrono_literals;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline const std::string kDomain = "ims.mnc001.mcc001.3gppnetwork.org";

/// The real plugins, loaded once.
const Plugins& plugins();
Scenario scenario_from(const std::string& yaml);
/// The message of the InputError that `read` throws, or "no error".
std::string error_of(const std::function<void()>& read);
std::string yaml_error(const std::string& bytes);

/// The path of a file under tests/.
std::string test_file(const std::string& path);
/// A file of the outside test data; nullopt where that is absent.
std::optional<std::string> shared_file(const std::string& path);
using Row = std::map<std::string, std::string>;
std::vector<Row> rows_of(const std::string& tsv);
std::string bytes_of(const std::string& hex);

/// What a shell command prints.
std::string output_of(const std::string& command);

/// The YAML files of a folder under tests/, by their names without the extension.
std::map<std::string, Node> yaml_folder(const std::string& path);

/// Every case of TS 34.229-1.
Strings numbered_cases();
/// The eight of the older edition, for tests that are too slow for every scenario.
const Strings& eight_cases();

/// A parameter as the name of its test.
std::string test_name(const testing::TestParamInfo<std::string>& info);

struct Play {
  std::string fault;
  std::string config;
  Carrier carrier = Carrier::udp;
  std::uint64_t seed = 1;
  Strings waived;
  Strings required;
};

/// Runs a shipped scenario, or one given as YAML, with the reference UE on virtual time.
RunResult play(const std::string& scenario, const Play& how = {});
/// The ids of the checks with this outcome, sorted and each once.
Strings checks_with(const Judgement& judgement, Outcome outcome = Outcome::fail);

/// A whole network on virtual time, optionally playing a scenario.
class Rig {
 public:
  explicit Rig(const std::string& scenario = {}, const std::string& config = {},
               bool patient = false);

  Runtime& runtime() { return *runtime_; }
  const Config& config() const { return config_; }
  Network& network() { return network_; }
  Endpoint pcscf() const { return network_.address("sip").value_or(Endpoint{}); }
  void advance(Duration duration = {}) { runtime_->run_for(duration); }

  Director& director() { return *director_; }
  /// `PENDING` until there is a verdict.
  std::string verdict() const;
  const Judgement& judgement() const { return director_->judgement(); }
  /// The actions that the UE has been given.
  Strings actions;

  /// Every note of the trace, a line each.
  std::string notes();
  std::string metrics() const { return metrics_.text(); }

 private:
  std::unique_ptr<Runtime> runtime_ = make_virtual_runtime();
  Config config_;
  Metrics metrics_;
  Network network_;
  Scenario scenario_;
  std::unique_ptr<Director> director_;
};

}  // namespace fakeims::test
