#pragma once

#include <element_only.hpp>

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fakeims/core/plugin.hpp"
#include "index.hpp"
#include "nas/link.hpp"
#include "support/nas_message.hpp"

namespace fakeims::packet_core {

/// A PDU session is kept as the default bearer that it maps to, and a voice flow as a dedicated
/// one, so both stay as they are when the UE changes system (TS 23.502 4.11.1.1).
struct Bearer {
  /// Its own identity, for a default bearer.
  std::uint8_t linked = 0;
  bool emergency = false;
  std::string apn;
  /// The identity of its PDU session; 0 if it was made in EPS.
  std::uint8_t session = 0;
  std::vector<Address> addresses;
  /// The call of a dedicated bearer, and the network's port for its audio.
  std::string call;
  std::uint16_t media_port = 0;
  /// It is not set up until the UE has fallen back to EPS.
  bool deferred = false;
  /// How long it outlives that call.
  Duration linger{};
  Timer lingering;
  bool releasing = false;
  /// Repeats the request that the UE has not answered.
  Timer procedure;
  /// Orders the unanswered requests whose answers do not name their bearer; 0 if it has none.
  std::uint64_t asked = 0;
  /// Of its addresses, or of its call.
  std::vector<Listing> listings;
};

/// The EPC or the 5GC, as the gateway has it signal to a UE.
class ServingCore {
 public:
  virtual ~ServingCore() = default;

  /// Sets up the bearer of a call.
  virtual void activate(Context& ue, std::uint8_t identity) = 0;
  /// Ends any bearer. `pti` is that of the UE's request for it, or 0.
  virtual void deactivate(Context& ue, std::uint8_t identity, std::uint8_t pti) = 0;
};

/// All that the network knows of the UE at one address of the NAS link.
struct Context {
  /// Its latest EPS or 5GS message, to which the network's messages are addressed.
  support::NasMessagePtr last;
  /// Its latest datagram, until the network has sent something.
  std::string unanswered;
  std::string transaction;
  bool reads_cell_information = false;
  /// The E-UTRA cell that is in its reach.
  unsigned cell = nas::kEutraCell;
  bool cell_suitable = true;

  /// Where it is attached or registered; null if it is neither.
  ServingCore* core = nullptr;
  bool emergency_bearers = true;
  /// On 5GS: it may ask for emergency services fallback; it is registered for emergency alone.
  bool emergency_fallback = false;
  bool emergency_only = false;
  /// That of its latest attach or registration.
  std::string plmn;
  /// The IMSI, or whatever else it attached with.
  std::string identity;
  Listing by_identity;
  std::map<std::uint8_t, Bearer> bearers;
  /// An attach or a PDN request that waits for the ESM INFORMATION RESPONSE, with its rule.
  std::optional<std::pair<nas::Pdu, Node>> waiting;
  Timer procedure;
  Timer idle;

  /// A default bearer takes its dedicated ones with it.
  void erase(std::uint8_t bearer) {
    std::erase_if(bearers, [&](const auto& each) {
      return each.first == bearer || each.second.linked == bearer;
    });
  }

  /// It is attached or registered no longer.
  void leave() {
    core = nullptr;
    emergency_only = false;
    bearers.clear();
    waiting.reset();
    procedure.cancel();
  }

  /// Another core takes it over with its bearers. The procedures of the old one end.
  void move_to(ServingCore& other) {
    core = &other;
    procedure.cancel();
    std::vector<std::uint8_t> ending;
    for (auto& [number, bearer] : bearers) {
      bearer.procedure.cancel();
      bearer.deferred = std::exchange(bearer.asked, 0) != 0 || bearer.deferred;
      if (bearer.releasing) ending.push_back(number);
    }
    for (const auto number : ending) erase(number);
  }
};

}  // namespace fakeims::packet_core
