// Google Benchmark: parsing, AKA, ESP, judging, and whole runs through the library.

#include <benchmark/benchmark.h>

#include "aka/aka.hpp"
#include "esp/suite.hpp"
#include "fakeims/setup.hpp"
#include "sip/parser.hpp"

namespace fakeims::bench {
namespace {

const Options kReference{.reference_ue = ReferenceUe{}};

/// The eight test cases, read once.
struct Cases {
  Cases() {
    for (const char* id :
         {"19.3.3", "19.3.4", "19.4.5", "19.4.6", "19.4.7", "19.5.7", "19.5.9", "21.3"})
      scenarios.push_back(setup.library.select(id).at(0));
  }

  RunResult run(const Scenario& scenario) {
    return Testbed(Plan{.plugins = setup.plugins,
                        .config = setup.config,
                        .metrics = metrics,
                        .scenario = &scenario,
                        .reference_ue = ReferenceUe{}})
        .run();
  }

  Setup setup{{}, {}, {}};
  Metrics metrics;
  std::vector<Scenario> scenarios;
};

void require_pass(benchmark::State& state, const Judgement& judgement) {
  if (judgement.verdict != Verdict::pass) state.SkipWithError(judgement.reason.c_str());
}

/// The reference UE's last message of that name in its first case.
void parse(benchmark::State& state, const char* name) {
  std::string bytes;
  for (const auto& event : Testbed("19.3.3", kReference).run().events) {
    if (event.kind == Event::Kind::wire && event.message->name == name)
      bytes = event.message->bytes;
  }
  for ([[maybe_unused]] auto each : state) {
    if (!sip::parse(bytes).error.empty()) state.SkipWithError("it does not parse");
  }
  state.SetLabel(std::to_string(bytes.size()) + " bytes");
}
BENCHMARK_CAPTURE(parse, REGISTER, "REGISTER");
BENCHMARK_CAPTURE(parse, INVITE, "INVITE");

/// As many parameters as a message may have. The work of sofia-sip grows with their square.
void parse_longest_list(benchmark::State& state) {
  std::string bytes =
      "OPTIONS sip:a SIP/2.0\r\nFrom: <sip:a>\r\nTo: <sip:a>\r\nCall-ID: a\r\nCSeq: 1 "
      "OPTIONS\r\nVia: SIP/2.0/UDP a";
  for (int count = 0; count < 4096; ++count) bytes += ";a";
  bytes += "\r\n\r\n";
  for ([[maybe_unused]] auto each : state) {
    if (!sip::parse(bytes).error.empty()) state.SkipWithError("it does not parse");
  }
}
BENCHMARK(parse_longest_list);

void milenage_challenge(benchmark::State& state) {
  Random random(1);
  for ([[maybe_unused]] auto each : state) {
    const aka::Keys keys{.k = random.bytes(16), .opc = random.bytes(16)};
    benchmark::DoNotOptimize(aka::make_challenge(keys, random.bytes(16), 32));
  }
}
BENCHMARK(milenage_challenge);

void esp_seal_and_open(benchmark::State& state, const char* alg, const char* ealg) {
  Random random(1);
  const auto suite = *esp::Suite::make(alg, ealg, {random.bytes(16), random.bytes(16)});
  const esp::Plaintext plaintext{packet::kUdp, random.bytes(1200)};
  const auto iv = random.bytes(suite.iv_size());
  for ([[maybe_unused]] auto each : state) {
    const auto sealed = suite.seal({256, 1}, iv, plaintext);
    if (!suite.authentic(sealed) || !suite.decrypt(sealed)) state.SkipWithError("it stays shut");
  }
  state.SetLabel("1200 bytes");
}
BENCHMARK_CAPTURE(esp_seal_and_open, aes_cbc, "hmac-sha-1-96", "aes-cbc");
BENCHMARK_CAPTURE(esp_seal_and_open, aes_gcm, "null", "aes-gcm");

/// The judge alone, on the trace of a run.
void judge_19_4_6(benchmark::State& state) {
  Cases cases;
  const Scenario& scenario = *find_id(cases.scenarios, "19.4.6");
  const auto run = cases.run(scenario);
  for ([[maybe_unused]] auto each : state) {
    Judge judge(scenario, {}, {}, {});
    for (const auto& event : run.events) {
      judge.advance(event.time);
      judge.see(event);
    }
    judge.advance(run.duration);
    require_pass(state, judge.judgement());
  }
}
BENCHMARK(judge_19_4_6);

/// A network, the reference UE and the judge, for each of the eight cases in turn.
void run_from_plan(benchmark::State& state) {
  Cases cases;
  std::size_t turn = 0;
  for ([[maybe_unused]] auto each : state)
    require_pass(state, cases.run(cases.scenarios[turn++ % cases.scenarios.size()]).judgement);
}
BENCHMARK(run_from_plan)->MinTime(2);

/// The same, where each run also loads the plugins and reads its files.
void run_from_id(benchmark::State& state) {
  const auto ids = ids_of(Cases().scenarios);
  std::size_t turn = 0;
  for ([[maybe_unused]] auto each : state)
    require_pass(state, Testbed(ids[turn++ % ids.size()], kReference).run().judgement);
}
BENCHMARK(run_from_id)->MinTime(2);

}  // namespace
}  // namespace fakeims::bench

BENCHMARK_MAIN();
