#pragma once

#include <memory>

#include "fakeims/core/description.hpp"
#include "nas/pdu.hpp"

namespace fakeims::support {

inline constexpr const char* kNas = "nas";
inline constexpr const char* kEpc = "epc";
inline constexpr const char* k5gc = "5gc";
inline constexpr const char* kMsc = "cs-msc";

/// A message of the NAS link, on the bus or the wire. A NAS TRANSPORT goes by the name of the 5GSM
/// message in it.
class NasMessage final : public Message {
 public:
  NasMessage(nas::Pdu content, const Flow& path, std::string transaction_key);

  /// Null if the message is of another protocol.
  static std::shared_ptr<NasMessage> from(const MessagePtr& message);
  /// A message of the network for the UE that this one came from.
  std::shared_ptr<NasMessage> reply(nas::Pdu content, std::string transaction_key) const;
  /// From its identity, which in 5GS is a SUCI; empty if that shows none.
  std::string stated_imsi() const;
  /// Its own cause, or that of its 5GSM message.
  std::optional<unsigned> stated_cause() const;

  std::string detail() const override;
  Node labels() const override;
  Node decoded() const override;

  nas::Pdu pdu;
  /// The cell that it says it is on; 0 if it does not say.
  unsigned cell = 0;
};
using NasMessagePtr = std::shared_ptr<NasMessage>;

/// Tells the EPC that a call needs its bearer, or no longer does. It stands for Rx and Gx.
class SessionMessage final : public Message {
 public:
  SessionMessage(bool starts, const Address& ue_address, std::uint16_t port, std::string call_key);

  bool active;
  Address address;
  std::uint16_t media_port;
};

/// The `reject` behaviour, for these requests.
BehaviourSpec reject_behaviour(Strings requests);

}  // namespace fakeims::support
