#pragma once

#include <bitset>
#include <optional>
#include <string>

#include "fakeims/core/message.hpp"
#include "nas/pdu.hpp"

namespace fakeims::epc {

/// The NAS in one modem's log, which sends both directions the same way.
class LoggedNas {
 public:
  struct Entry {
    /// With a header of GSMTAP version 2, and no security header.
    std::string datagram;
    Side sender = Side::ue;
    /// The log has had it already, in another form.
    bool copy = false;
  };

  /// Nullopt unless it holds a message that is known here.
  std::optional<Entry> read(std::string_view datagram);

 private:
  bool is_uplink(std::string_view datagram);
  bool is_uplink_by_turn(const nas::Pdu& pdu) const;

  /// The GSMTAP types of which the log has flagged an uplink message. SCAT flags only some.
  std::bitset<256> flagged_;
  bool ciphers_ = false;
  bool ue_detaches_ = false;
  /// The UE began the CS call.
  bool calling_ = true;
  /// The ESM message in the last EMM message, which a modem logs by itself too.
  std::string carried_;
};

}  // namespace fakeims::epc
