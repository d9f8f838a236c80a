#pragma once

#include <element_only.hpp>

#include <array>

#include "context.hpp"
#include "fakeims/base/recent.hpp"
#include "pools.hpp"

namespace fakeims::packet_core {

/// The SMF+PGW-C of TS 23.501 4.3.1, which serves both cores: it gives out the addresses, and
/// gives each call its bearer.
class Gateway {
 public:
  struct Request {
    bool emergency = false;
    /// As the UE wrote it; empty for the default.
    nas::Bytes apn;
    /// The IP versions that it asks for.
    unsigned versions = 0;
    /// It is not to have the address that it had last.
    bool new_address = false;
    std::uint8_t session = 0;
  };

  /// TS 24.301 9.9.4.4 and TS 24.501 9.11.4.2 number these alike.
  enum Cause : unsigned {
    kInsufficientResources = 26,
    kUnknownType = 28,
    kOptionNotSupported = 32,
    kRegularDeactivation = 36,
    kInvalidIdentity = 43,
    kOnlyIpv4 = 50,
    kTooMany = 65,
    kInvalidPti = 81,
  };

  struct Connection {
    /// Of the default bearer; 0 if it is refused.
    std::uint8_t identity = 0;
    /// Why it is refused, or has fewer IP versions than asked for; 0 if neither.
    unsigned cause = 0;
    Address pcscf{};
  };

  explicit Gateway(Host& host);

  /// Records who the UE is. A UE that restarts comes from another port, and its old bearers must
  /// not take its calls.
  void identify(Context& ue, std::string identity);
  /// Makes a default bearer, and sends nothing.
  Connection connect(Context& ue, const Request& request);
  /// False if the UE has no such PDN or PDU session.
  static bool release(Context& ue, bool emergency);

  /// A call has a bearer only if a UE has a PDN at its address.
  void start_call(const support::SessionMessage& call);
  void end_call(const std::string& call);
  /// Sets up the bearers that have waited for the UE to change system.
  static void resume_calls(Context& ue);

 private:
  std::vector<Address> allocate(const Context& ue, const Bearer& bearer, unsigned versions,
                                bool fresh);

  Host& host_;
  const Pools& pools_;
  Address listen_;
  /// The number in its pool that each UE had last, so that it keeps its address.
  Recent<std::uint32_t> numbers_;
  std::array<std::uint32_t, 2> next_number_{};
  Index<std::string> by_identity_;
  Index<Address> by_address_;
  Index<std::string> by_call_;
};

/// The EPS QoS of a call's bearer: QCI 1 at 64 kbit/s.
inline constexpr const char* kVoiceQos = "\x01\x40\x40\x40\x40";
/// Its traffic flow template: one filter in both directions, for UDP with the call's remote port.
nas::Bytes voice_template(std::uint8_t identity, const Bearer& bearer);

}  // namespace fakeims::packet_core
