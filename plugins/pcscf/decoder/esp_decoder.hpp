#pragma once

#include "esp/associations.hpp"
#include "fakeims/core/decoder.hpp"
#include "gm_endpoints.hpp"

namespace fakeims::pcscf {

/// Opens a capture's ESP, with the security associations that its challenges set up.
class EspDecoder {
 public:
  EspDecoder(Tap& tap, GmEndpoints& gm) : tap_(tap), gm_(gm) {}

  void take(const Payload& payload);
  /// Takes a 401 that has its cause and its subscriber.
  void follow_challenge(const Message& challenge);

 private:
  static constexpr std::size_t kMaxSets = 200'000;

  struct Set {
    sip::Agreement agreement;
    std::string subscriber;
    std::string nonce;
    /// The network's end, made for the first packet. Without it, `keyless` says why.
    std::unique_ptr<esp::Associations> associations{};
    std::string keyless{};
  };
  using SetPtr = std::shared_ptr<Set>;

  esp::Associations* associations(Set& set) const;
  void take_uplink(const Payload& payload, esp::Associations& associations);
  /// False if none of these sets has the keys that made the packet.
  bool recognise(const Payload& payload, const std::vector<SetPtr>& sets);
  void pass_on(const Payload& packet, const esp::Inbound& inbound);
  void pass_on(const Payload& packet, const esp::Plaintext& plaintext);

  Tap& tap_;
  GmEndpoints& gm_;
  /// By direction, the UE's address and the SPI.
  Recent<SetPtr> sets_{4 * kMaxSets, Duration::max()};
  Recent<std::vector<SetPtr>> newest_{kMaxSets, Duration::max()};
  /// The ICVs of the latest packets, since a capture may have a packet at two points of its path.
  Recent<bool> opened_{4096, std::chrono::seconds(10)};
};

}  // namespace fakeims::pcscf
