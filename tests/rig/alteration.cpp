#include "rig/alteration.hpp"

#include "modem/text_modem.hpp"
#include "reference/reference_ue.hpp"
#include "report/ladder.hpp"

namespace fakeims::test {
Judgement AlteredRun::play(const std::function<void(const Event&)>& look) const {
  auto profile = ue::reference_profile(scenario.intended_ue(), supports);
  if (alter) profile["esp"] = false;
  auto declared = declares;
  if (declares_profile) declared.insert(profile.begin(), profile.end());

  const auto runtime = make_virtual_runtime();
  Metrics metrics;
  Network network(*runtime, plugins(), config, metrics, 1);
  const auto altering = cli::make_altering_runtime(*runtime, alter, move);
  const auto ue = ue::make_reference_ue(alter ? *altering : *runtime, ue::surroundings_in(network),
                                        config, {profile, Carrier::udp, fault, 1});
  Director director(network, scenario, {.timeout = config.timeout(), .declared = declared},
                    [&](const std::string& action) { ue->act(action); });
  Timer killing;
  if (killed_at)
    killing = runtime->clock().after(*killed_at, [&] { director.ue_crashed("SIGKILL"); });
  runtime->run_until(
      [&] { return director.finished() || (enough && enough(director.judgement())); });
  if (look) std::ranges::for_each(network.trace().events(), look);
  return director.judgement();
}

Judgement AlteredRun::play_with_ladder() const {
  std::string ladder;
  auto judgement = play([&](const Event& event) { ladder += "\n" + report::ladder_line(event); });
  judgement.reason += ladder;
  return judgement;
}

}  // namespace fakeims::test
