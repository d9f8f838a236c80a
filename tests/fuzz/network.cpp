// The reference UE plays a scenario against a whole network, and the input edits what it sends.
// Since the UE is live, an edit strikes in mid-run: when it is registered, or in a call.
//
// The first byte picks the scenario, and the second the set-up. The rest are edits.

#include "fakeims/core/director.hpp"
#include "fakeims/core/library.hpp"
#include "fakeims/core/yaml.hpp"
#include "fuzz.hpp"
#include "plugins.hpp"
#include "reference/reference_ue.hpp"
#include "sip/parser.hpp"
#include "tamperer.hpp"

namespace fakeims::fuzz {
namespace {

using namespace std::chrono_literals;

/// What the shipped scenarios leave out. They come first, so that a new one moves no input.
constexpr std::array kOwnScenarios{
    R"(preamble: [{ue: power-on}, {run: C.2}]
steps: [{ue: ecall automatic}, {run: emergency-pdn}, {run: C.20}, {run: C.47, with: {ecall: A21}},
        {run: C.33}])",
    R"(requires: {usim: false}
steps: [{ue: dial-emergency}, {run: emergency-pdn}, {run: C.22, with: {invite: A6}}, {run: C.32a}])",
    R"(preamble: [{ue: power-on}, {run: C.2}]
steps: [{ue: dial 5550100}, {expect: INVITE}, {expect: ACK}, {wait: 200ms}, {ue: hangup},
        {expect: BYE}, {ue: power-off}, {expect: REGISTER}])"};

const std::vector<Scenario>& scenarios() {
  static const auto kScenarios = [] {
    Library library(plugins());
    std::vector<Scenario> all;
    for (const char* yaml : kOwnScenarios)
      all.push_back(library.read(parse_yaml(yaml, "own.yaml")));
    for (auto& scenario : library.select("*")) all.push_back(std::move(scenario));
    return all;
  }();
  return kScenarios;
}

/// Inside ESP, edits reach the SIP only over TCP.
Config make_config(bool ipv6, bool esp) {
  std::string yaml = esp ? "" : "ue: {esp: false, csfb: false}\n";
  if (ipv6) {
    yaml += "listen: '[::1]:5060'\nepc: {ims-pool: 'fd00:45::/64', emergency-pool: 'fd00:46::/64'}";
  }
  return {parse_yaml(yaml, "config.yaml"), plugins()};
}

const Config& config_at(unsigned index) {
  static const std::array kConfigs{make_config(false, false), make_config(true, false),
                                   make_config(false, true), make_config(true, true)};
  return kConfigs.at(index % kConfigs.size());
}

/// Only the refusal of a malformed request may repeat what was wrong with it.
void require_sound_sip(const Event& event) {
  if (event.kind != Event::Kind::wire || event.sender() != Side::network) return;
  if (event.repeat || !iequals(event.message->protocol, "sip")) return;
  const auto parsed = sip::parse(event.message->bytes);
  const int status = parsed.message.status();
  if (parsed.error.empty() || status == 400 || status == 505 || status == 513) return;
  require(false,
          "the network's SIP is sound: " + parsed.error + " in " + printable(event.message->bytes));
}

bool serves_a_newcomer(Runtime& runtime, const Endpoint& pcscf) {
  const auto address = *Address::parse(pcscf.address.v6 ? "2001:db8::9" : "192.0.2.9");
  bool answered = false;
  const auto port = runtime.transport().open(
      {address, 5060}, {.on_data = [&](const Flow&, std::string_view) { answered = true; }});
  auto options = sip::Message::request("OPTIONS", "sip:" + pcscf.text());
  options.add("Via", "SIP/2.0/UDP " + address.host() + ";branch=z9hG4bKnew")
      .add("From", "<sip:new@ue>;tag=new")
      .add("To", "<sip:new@ue>")
      .add("Call-ID", "new")
      .add("CSeq", "1 OPTIONS");
  (*port)->send({Carrier::udp, (*port)->local(), pcscf}, options.serialize());
  runtime.run_for({});
  return answered;
}

}  // namespace

void fuzz_network(std::string_view input) {
  const auto take_byte = [&]() -> unsigned {
    if (input.empty()) return 0;
    const auto byte = static_cast<unsigned char>(input.front());
    input.remove_prefix(1);
    return byte;
  };
  const auto& scenario = scenarios()[take_byte() % scenarios().size()];
  const auto setup = take_byte();
  const auto carrier = setup % 2 == 0 ? Carrier::udp : Carrier::tcp;
  const auto& config = config_at(setup / 2);
  const auto profile = ue::reference_profile(scenario.intended_ue(), config.declared());
  const auto edits = read_edits(input);

  const auto runtime = make_virtual_runtime();
  Metrics metrics;
  Network network(*runtime, plugins(), config, metrics, 1);
  const auto listening = network.trace().listen(require_sound_sip);
  const ue::Surroundings surroundings{*network.address("sip"), *network.address("nas")};
  Tamperer tamperer(*runtime, surroundings.nas, edits);
  auto ue = ue::make_reference_ue(tamperer, surroundings, config, {profile, carrier, "", 1});
  const Director director(network, scenario, {.declared = profile},
                          [&](const std::string& action) { ue->act(action); });

  runtime->run_until([&] { return director.finished() || runtime->clock().now() > 24h; });
  require(director.finished(), "the judge comes to a verdict");
  const auto& [verdict, reason] =
      std::tie(director.judgement().verdict, director.judgement().reason);
  require(!edits.empty() || verdict == Verdict::pass, "an untouched UE passes: " + reason);
  require(is_printable(reason), "the reason is printable: " + printable(reason));

  // The UE vanishes, and all that it left behind times out.
  runtime->run_for(1s);
  ue.reset();
  runtime->run_for(200h);
  require(serves_a_newcomer(*runtime, surroundings.pcscf), "the network still serves");
}

}  // namespace fakeims::fuzz
