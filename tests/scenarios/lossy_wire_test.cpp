// Each numbered case on a wire that loses, duplicates and delays one packet in ten each.

#include <fmt/core.h>

#include "fakeims/core/yaml.hpp"
#include "nas/link.hpp"
#include "reference/reference_ue.hpp"
#include "report/ladder.hpp"
#include "rig/rig.hpp"
#include "sip/parser.hpp"

namespace fakeims::test {
namespace {

constexpr int kSeedsForEachScenario = 125;
constexpr Duration kTimeout = 30s;
#ifdef __SANITIZE_ADDRESS__
constexpr bool kSanitized = true;
#else
constexpr bool kSanitized = false;
#endif

/// With null encryption, so that a lost packet can be named.
std::string name_of(const Flow& flow, std::string_view bytes) {
  constexpr std::size_t kEspAndUdpHeaders = 16;
  const bool uplink = flow.remote.port == nas::kGsmtapPort;
  if (uplink || flow.local.port == nas::kGsmtapPort)
    return nas::unwrap(bytes, uplink).content.pdu.name;
  if (bytes.find("SIP/2.0") == std::string_view::npos) return "RTP";
  return sip::parse(bytes.substr(flow.local.port == 0 ? kEspAndUdpHeaders : 0)).message.name();
}

class LossyRun {
 public:
  LossyRun(const Scenario& scenario, const Config& config, std::uint64_t seed, bool loses)
      : random_(seed),
        loses_(loses),
        runtime_(make_virtual_runtime(
            [this](const Flow& flow, std::string_view bytes) { return impair(flow, bytes); })),
        network_(*runtime_, plugins(), config, metrics_, seed) {
    const auto profile = ue::reference_profile(scenario.intended_ue(), {});
    const auto ue =
        ue::make_reference_ue(*runtime_, {*network_.address("sip"), *network_.address("nas")},
                              config, {profile, Carrier::udp, {}, seed});
    const auto found = [this](const Finding& finding) {
      if (finding.outcome == Outcome::fail && !failure_)
        failure_ = {finding, runtime_->clock().now()};
    };
    Director director(network_, scenario, {.timeout = kTimeout, .declared = profile},
                      [&](const std::string& action) { ue->act(action); }, {.found = found});
    runtime_->run_until([&] { return director.finished() || runtime_->clock().now() > 1h; });
    EXPECT_TRUE(director.finished());
    judgement_ = director.judgement();
    if (!failure_) failure_ = {{.actual = "nothing came"}, runtime_->clock().now()};
  }

  bool passed() const { return judgement_.verdict == Verdict::pass; }

  std::string story() {
    const auto& events = network_.trace().events();
    auto text = join(report::ladder({events.begin(), events.end()}, judgement_), "\n") + "\n" +
                judgement_.reason + "\nlost:";
    for (const auto& [time, name] : lost_)
      text += fmt::format(" {} at {};", name, format_duration(time));
    return text;
  }

  /// Whether the first failure is a deadline, before which enough of the right packets were lost.
  bool missed_a_deadline_by_loss() const {
    const auto& [finding, time] = *failure_;
    // These leave no time for a retransmission, so one packet of these names is enough.
    static const std::map<std::string, Strings> kTight{
        {"sequence.refresh-at-half-life", {"REGISTER", "200 REGISTER"}},
        {"sequence.call-before-refresh", {"INVITE"}},
        {"dialog.newest-security-association", {"200 REGISTER"}},
        {"cs.after-timer", {"INVITE"}},
        {"cs.fallback-in-time", {"EXTENDED SERVICE REQUEST"}},
        {"cs.call-connected", {"CONNECT", "CONNECT ACKNOWLEDGE"}},
        {"cs.call-cleared", {"DISCONNECT", "RELEASE"}}};
    const auto tight = kTight.find(finding.id);
    const auto losses = std::ranges::count_if(lost_, [&, end = time](const auto& loss) {
      return loss.first >= end - kTimeout - 1s && loss.first <= end &&
             (tight == kTight.end() || contains(tight->second, loss.second));
    });
    // Anything else is sent at least three times before the time-out.
    const bool missing = finding.actual.starts_with("nothing came") ||
                         finding.actual.starts_with("it did not come within");
    return tight != kTight.end() ? losses > 0 : missing && losses >= 3;
  }

  /// The UE has vanished by now.
  void expect_no_state_past_the_timers() {
    runtime_->run_until([&] { return runtime_->clock().now() > 8 * 24h; });
    EXPECT_FALSE(runtime_->clock().next_due());
    EXPECT_EQ(network_.records({"registrations"}).size() + network_.records({"calls"}).size(), 0);
    for (const auto& line : split(metrics_.text(), '\n')) {
      if (line.starts_with("fakeims_calls{") || line.starts_with("fakeims_registrations{")) {
        EXPECT_THAT(line, testing::EndsWith(" 0"));
      }
    }
  }

 private:
  std::vector<Duration> impair(const Flow& flow, std::string_view bytes) {
    const auto one_in_ten = [&] { return random_.next() % 10 == 0; };
    if (one_in_ten() && loses_) {
      if (auto name = name_of(flow, bytes); name != "RTP")
        lost_.emplace_back(runtime_->clock().now(), std::move(name));
      return {};
    }
    std::vector<Duration> delays(one_in_ten() ? 2 : 1);
    for (auto& delay : delays)
      delay = one_in_ten() ? 1ms * (1 + static_cast<int>(random_.next() % 50)) : 0ms;
    return delays;
  }

  Random random_;
  bool loses_;
  std::vector<std::pair<Time, std::string>> lost_;
  std::optional<std::pair<Finding, Time>> failure_;
  Judgement judgement_;
  std::unique_ptr<Runtime> runtime_;
  Metrics metrics_;
  Network network_;
};

class LossyWire : public testing::TestWithParam<std::string> {};

TEST_P(LossyWire, FailsACorrectUeOnlyByADeadlineThatLossMadeItMiss) {
  const Config config(parse_yaml("pcscf: {ealg: 'null'}", "config.yaml"), plugins());
  Library library(plugins());
  const auto scenario = library.select(GetParam()).at(0);
  const auto& ids = eight_cases();
  const auto first = (std::ranges::find(ids, GetParam()) - ids.begin()) * kSeedsForEachScenario;
  int passes = 0;
  for (auto seed = first; seed < first + (kSanitized ? 10 : kSeedsForEachScenario); ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    LossyRun run(scenario, config, seed, true);
    passes += run.passed() ? 1 : 0;
    if (!run.passed()) {
      EXPECT_TRUE(run.missed_a_deadline_by_loss()) << run.story();
      LossyRun lossless(scenario, config, seed, false);
      EXPECT_TRUE(lossless.passed()) << lossless.story();
    }
    run.expect_no_state_past_the_timers();
  }
  RecordProperty("passes", passes);
  EXPECT_GT(passes, 0);
}

Strings lossy_cases() {
  auto ids = eight_cases();
  ids.emplace_back("call-with-eps-fallback");
  return ids;
}

INSTANTIATE_TEST_SUITE_P(, LossyWire, testing::ValuesIn(lossy_cases()), test_name);

}  // namespace
}  // namespace fakeims::test
