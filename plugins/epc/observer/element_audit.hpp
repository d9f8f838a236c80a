#pragma once

#include <bitset>

#include "fakeims/core/message.hpp"
#include "nas/pdu.hpp"

namespace fakeims::epc {

/// Follows one UE's NAS messages, and finds the information elements that cannot be right.
class ElementAudit {
 public:
  /// What a message of the UE gets wrong, each in words.
  Strings see(const nas::Pdu& pdu, Side sender);

 private:
  void note_downlink(const nas::Pdu& pdu);
  std::string identity_flaw(const nas::Pdu& pdu);
  std::string update_flaw(const nas::Pdu& pdu) const;
  std::string session_flaw(const nas::Pdu& session) const;

  /// That of its last attach, if that gave one.
  std::string imsi_;
  /// From the GUTI that it was given.
  nas::Bytes m_tmsi_;
  /// The tracking area that the UE is registered in; empty if it has been given several, or none.
  nas::Bytes area_;
  /// The bearers that the network has named.
  std::bitset<16> bearers_;
};

}  // namespace fakeims::epc
