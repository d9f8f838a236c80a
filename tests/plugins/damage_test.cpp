#include "fakeims/base/random.hpp"
#include "rig/test_ue.hpp"

namespace fakeims::test {
namespace {

std::string damaged(std::string bytes, Random& random) {
  const auto place = [&] { return random.next() % bytes.size(); };
  const auto line_after = [&](std::size_t at) {
    return std::min(bytes.find('\n', at), bytes.size() - 1) + 1;
  };
  const auto start = place();
  switch (random.next() % 6) {
    case 0:
      bytes[start] = random.bytes(1)[0];
      break;
    case 1:
      bytes[start] = ",;<>\"*: \\@"[random.next() % 10];
      break;
    case 2:
      bytes.resize(start + 1);
      break;
    case 3:
      bytes.erase(start, random.next() % 30);
      break;
    case 4:
      bytes.erase(start,
                  line_after(start) - start - std::min<std::size_t>(2, line_after(start) - start));
      break;
    default:
      bytes.erase(line_after(start), line_after(line_after(start)) - line_after(start));
  }
  return bytes;
}

/// Replays what the reference UE sent, with some packets damaged. The seed is the same, so the
/// network's tags and nonces are too, and the damage reaches deep into its state.
TEST(Damage, NoPacketStopsTheNetworkOrItsJudge) {
  // --gtest_shuffle with --gtest_repeat tries other seeds.
  Random random(GTEST_FLAG_GET(shuffle) ? testing::UnitTest::GetInstance()->random_seed() : 5);
  for (const auto& scenario : Library(plugins()).select("*")) {
    const auto events = play(scenario.id).events;
    const int rounds = contains(eight_cases(), scenario.id) ? 15 : 2;
    for (int round = 0; round < rounds; ++round) {
      Rig rig;
      const Director director(rig.network(), scenario, {}, nullptr);
      std::map<Endpoint, std::unique_ptr<Port>> ports;
      for (const auto& event : events) {
        if (event.kind != Event::Kind::wire || event.sender() != Side::ue) continue;
        const auto flow = event.message->flow.value_or(Flow{}).reversed();
        if (!ports.contains(flow.local))
          ports[flow.local] = std::move(*rig.runtime().transport().open(flow.local, {}));
        rig.advance(event.time - rig.runtime().clock().now());
        const auto& bytes = event.message->bytes;
        ports[flow.local]->send(flow, random.next() % 6 == 0 ? damaged(bytes, random) : bytes);
      }
      rig.advance(10min);
      ASSERT_TRUE(director.finished()) << scenario.id;
      TestUe other(rig, "softphone");
      ASSERT_THAT(other.send(other.request("OPTIONS")), ElementsAre("200 OPTIONS")) << scenario.id;
    }
  }
}

}  // namespace
}  // namespace fakeims::test
