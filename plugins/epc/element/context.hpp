#pragma once

#include <element_only.hpp>

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fakeims/core/plugin.hpp"
#include "index.hpp"
#include "nas/link.hpp"
#include "support/nas_message.hpp"

namespace fakeims::epc {

struct Bearer {
  /// Its own identity, for a default bearer.
  std::uint8_t linked = 0;
  bool emergency = false;
  std::string apn;
  std::vector<Address> addresses;
  /// The call of a dedicated bearer.
  std::string call;
  /// How long it outlives that call.
  Duration linger{};
  Timer lingering;
  bool releasing = false;
  /// Repeats the request that the UE has not answered.
  Timer procedure;
  /// Of its addresses, or of its call.
  std::vector<Listing> listings;
};

/// All that the EPC knows of the UE at one address of the NAS link.
struct Context {
  /// Its latest EPS message, to which the network's messages are addressed.
  support::NasMessagePtr last;
  /// Its latest datagram, until the network has sent something.
  std::string unanswered;
  std::string transaction;
  bool reads_cell_information = false;
  /// The E-UTRA cell that is in its reach.
  unsigned cell = nas::kEutraCell;
  bool cell_suitable = true;

  bool attached = false;
  bool emergency_bearers = true;
  /// That of its latest attach.
  std::string plmn;
  /// The IMSI, or whatever else it attached with.
  std::string identity;
  Listing by_identity;
  std::map<std::uint8_t, Bearer> bearers;
  /// An attach or a PDN request that waits for the ESM INFORMATION RESPONSE, with its rule.
  std::optional<std::pair<nas::Pdu, Node>> waiting;
  Timer procedure;
  Timer idle;
};

/// Sends the EPC's messages on the NAS link.
class Downlink {
 public:
  Downlink(Host& host, Port& port) : host_(host), port_(port) {}

  /// A message that has no content yet, to ask which rule it will meet.
  support::NasMessagePtr draft(const Context& ue, const std::string& name);
  void send(Context& ue, const support::NasMessagePtr& message);
  void send(Context& ue, nas::Pdu pdu);
  /// Sends it five times in all, unless `timer` is cancelled, and then gives up (TS 24.301 10.2).
  void insist(Context& ue, const support::NasMessagePtr& message, Timer& timer, Duration interval,
              const Callback& give_up, int tries = 5);
  void insist(Context& ue, nas::Pdu pdu, Timer& timer, Duration interval, const Callback& give_up);

 private:
  Host& host_;
  Port& port_;
  std::uint64_t serial_ = 0;
};

}  // namespace fakeims::epc
