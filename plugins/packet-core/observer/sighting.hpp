#pragma once

#include "fakeims/core/message.hpp"

namespace fakeims::packet_core {

/// A bearer, a PDU session or a voice flow, as the wire has shown it.
struct SeenBearer {
  /// `ims`, `emergency` or `other`.
  std::string pdn;
  bool is_default = false;
  std::vector<Address> addresses;
  bool new_address = false;
  /// Where the UE had attached when it got the addresses.
  std::string plmn{};
};

/// What a NAS message does, in words that fit both systems.
struct Sighting {
  /// What it is about.
  SeenBearer bearer;
  /// It ends that, or answers a message that does.
  bool releases = false;
  /// By it the UE leaves the network.
  bool detached = false;
  /// It is a request by which the UE gives a PDU session up.
  bool drops_session = false;
  std::string apn;
  std::string s_nssai;
  /// 0 if it names none.
  unsigned ssc_mode = 0;
  /// The cause of the RRC connection that was set up for it.
  std::string rrc_cause;
  Strings flaws;
};

/// The 5GC's observer attaches this to each 5GS message. The EPC's observer, which comes later,
/// keeps the one table of addresses, since a session keeps its address when the UE changes system.
class SessionFacts : public Facts {
 public:
  /// Null if the message has none.
  static const SessionFacts* of(const Message& message) {
    for (const auto& each : message.facts) {
      if (const auto* found = dynamic_cast<const SessionFacts*>(each.get())) return found;
    }
    return nullptr;
  }

  Sighting sighting;
  /// It begins a new registration, or ends the last: every session is over.
  bool ends_all = false;
  /// Where it gives or ends a session, that of its EPS bearer or else a number above 15.
  std::optional<unsigned> gives;
  std::optional<unsigned> ends;
};

/// Only the request type makes a PDN the emergency one, whatever its APN.
std::string pdn_named(std::string_view apn, bool emergency);

/// TS 24.008 10.5.1.4, TS 24.301 9.9.3.12: empty unless they are decimal and as many as it says.
std::string identity_digits(std::string_view identity);

/// TS 24.008 10.5.6.3: containers of an id, a length and that many bytes.
bool are_options(std::string_view options);

}  // namespace fakeims::packet_core
