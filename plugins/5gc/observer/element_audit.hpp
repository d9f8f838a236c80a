#pragma once

#include <bitset>
#include <map>
#include <optional>

#include "fakeims/core/message.hpp"
#include "nas/pdu.hpp"

namespace fakeims::five_gc {

/// Follows one UE's 5GS messages, and finds the information elements that cannot be right.
class ElementAudit {
 public:
  /// What a message of the UE gets wrong, each in words.
  Strings see(const nas::Pdu& pdu, Side sender);

 private:
  std::string identity_flaw(const nas::Pdu& pdu) const;
  std::string transaction_flaw(const nas::Pdu& transport) const;

  /// From the 5G-GUTI that it was given, and from the one before, which it may still use.
  std::optional<std::uint32_t> tmsi_;
  std::optional<std::uint32_t> old_tmsi_;
  /// The procedure transactions of the network's commands, by PDU session.
  std::map<std::uint8_t, std::bitset<256>> commanded_;
};

}  // namespace fakeims::five_gc
