#include "esp/associations.hpp"
#include "rig/test_ue.hpp"
#include "sip/parser.hpp"

namespace fakeims::test {
namespace {

/// A UE that has been challenged, and whose ESP a test can make wrong.
class EspPorts : public testing::Test {
 protected:
  EspPorts() {
    ue.send(ue.initial_register());
    const auto nonce =
        sip::parse_credentials(ue.last().header("WWW-Authenticate")).params.get("nonce");
    const auto outputs = aka::compute(ue.identity.keys, aka::Challenge::from_nonce(nonce)->rand);
    keys = {outputs.ck, outputs.ik};
    answer = ue.answer(ue.last());
    flow = {
        Carrier::udp, {ue.address, ue.agreed.ue.port_c}, {ue.address, ue.agreed.network.port_s}};
    raw = std::move(*rig.runtime().transport().open_raw(
        ue.address, packet::kEsp, [this](const Flow& path, std::string_view bytes) {
          if (esp::Header::of(bytes).spi != ue.agreed.ue.spi_s) return;
          const auto inbound = associations().unprotect(path, bytes);
          if (inbound && inbound->flow.local.port == ue.agreed.ue.port_s)
            answers.push_back(sip::parse(inbound->bytes).message.name());
        }));
  }

  esp::Associations associations() const {
    return {*esp::Suite::make(ue.offer.alg, ue.offer.ealg, keys), ue.agreed.ue, ue.agreed.network};
  }

  std::string sealed(const sip::Message& message, std::uint32_t sequence,
                     std::uint32_t spi = 0) const {
    return esp::Suite::make(ue.offer.alg, ue.offer.ealg, keys)
        ->seal({spi == 0 ? ue.agreed.network.spi_s : spi, sequence}, std::string(16, 'v'),
               {packet::kUdp, packet::udp_segment(flow, message.serialize())});
  }

  Strings send(const std::string& bytes) {
    raw->send(flow, bytes);
    rig.advance();
    return std::exchange(answers, {});
  }

  /// The notes, and why packets were not opened.
  std::string trace() {
    auto text = rig.notes();
    for (const auto& event : rig.network().trace().events())
      text += event.message ? event.message->malformed : "";
    return text;
  }

  Rig rig;
  TestUe ue{rig};
  esp::Keys keys;
  sip::Message answer;
  Flow flow;
  Strings answers;
  std::unique_ptr<Port> raw;
};

TEST_F(EspPorts, AnswerInEspAndThenTakeNothingPlain) {
  EXPECT_THAT(send(sealed(answer, 1)), ElementsAre("200 REGISTER"));
  EXPECT_EQ(trace(), "pcscf: ESP begins, with hmac-sha-1-96 and aes-cbc\n");
  EXPECT_THAT(ue.send_protected(ue.request("OPTIONS")), IsEmpty());
  EXPECT_THAT(answers, IsEmpty());
  EXPECT_THAT(trace(), HasSubstr("it came plain, on SAs that have carried ESP"));
}

TEST_F(EspPorts, DiscardAReplayButNotALatePacket) {
  send(sealed(answer, 5));
  const auto late = sealed(ue.request("OPTIONS"), 3);
  EXPECT_THAT(send(late), ElementsAre("200 OPTIONS"));
  EXPECT_THAT(send(late), IsEmpty());
  EXPECT_THAT(trace(), HasSubstr("replay: sequence number 3"));
}

TEST_F(EspPorts, ARepeatedRequestShowsThatPortSIsDeaf) {
  send(sealed(answer, 1));
  rig.advance(2s);
  send(sealed(answer, 2));
  EXPECT_THAT(trace(), HasSubstr("repeats its REGISTER, although the 200 went to the UE's port-s"));
}

TEST_F(EspPorts, APacketWithAWrongIcvDoesNotMoveTheWindow) {
  auto forged = sealed(answer, 1000);
  forged.back() ^= 1;
  EXPECT_THAT(send(forged), IsEmpty());
  EXPECT_THAT(trace(), HasSubstr("wrong ICV"));
  EXPECT_THAT(send(sealed(answer, 1)), ElementsAre("200 REGISTER"));
}

TEST_F(EspPorts, NameAWrongSpi) {
  for (const auto spi : {ue.agreed.network.spi_c, ue.agreed.ue.spi_c, 77U}) {
    EXPECT_THAT(send(sealed(answer, 1, spi)), IsEmpty());
    EXPECT_THAT(trace(), HasSubstr("wrong SPI: it has " + std::to_string(spi)));
  }
  EXPECT_THAT(trace(), HasSubstr("which is the UE's own"));
  EXPECT_THAT(trace(), Not(HasSubstr("wrong port")));
}

TEST_F(EspPorts, NameAWrongPortAndAWrongAddress) {
  flow.remote.port = rig.pcscf().port;
  EXPECT_THAT(send(sealed(answer, 1)), IsEmpty());
  EXPECT_THAT(trace(), HasSubstr("wrong port: it went from port 6002 to 5060"));
  EXPECT_THAT(trace(), Not(HasSubstr("wrong SPI")));
  flow.local.address = *Address::parse("127.0.0.9");
  EXPECT_THAT(send(sealed(answer, 2)), IsEmpty());
  EXPECT_THAT(trace(), HasSubstr("wrong address"));
}

TEST_F(EspPorts, ANeighboursPacketIsNoFaultOfTheUe) {
  flow.local.port = 7000;
  flow.remote.port = 7001;
  send(sealed(answer, 1, 77));
  EXPECT_EQ(trace(), "");
}

TEST_F(EspPorts, RepeatARefusalThatEndedTheTemporarySet) {
  answer.set("Security-Verify", "ipsec-3gpp;alg=null");
  EXPECT_THAT(send(sealed(answer, 1)), ElementsAre("494 REGISTER"));
  rig.advance(2s);
  EXPECT_THAT(send(sealed(answer, 2)), ElementsAre("494 REGISTER"));
  EXPECT_THAT(send(sealed(ue.initial_register(), 3)), IsEmpty());
  rig.advance(129s);
  send(sealed(answer, 4));
  EXPECT_THAT(rig.notes(), testing::ContainsRegex(
                               "discards REGISTER: .* have ended\n.*discards ESP .* have ended"));
}

TEST(EspAlgorithms, EachPairCarriesARekeyingOverUdpAndTcp) {
  for (const std::string alg : {"hmac-sha-1-96", "hmac-md5-96"}) {
    for (const std::string ealg : {"null", "aes-cbc", "des-ede3-cbc", "aes-gcm"}) {
      const auto config = "pcscf: {alg: " + alg + ", ealg: '" + ealg + "'}\nrequire: esp";
      const auto result = play("19.5.7", {.config = config,
                                          .carrier = ealg == "null" ? Carrier::udp : Carrier::tcp,
                                          .required = {"esp"}});
      EXPECT_EQ(result.judgement.verdict, Verdict::pass) << config << result.judgement.reason;
      const auto challenge = std::ranges::find_if(result.events, [](const Event& event) {
        return event.kind == Event::Kind::wire && event.message->name == "401 REGISTER";
      });
      EXPECT_THAT(challenge->message->field("header.Security-Server").at(0).substr(0, 60),
                  HasSubstr((ealg == "aes-gcm" ? "null" : alg) + ";ealg=" + ealg));
    }
  }
}

}  // namespace
}  // namespace fakeims::test
