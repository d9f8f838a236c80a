#pragma once

#include <element_only.hpp>

#include "context.hpp"
#include "fakeims/base/recent.hpp"
#include "pools.hpp"

namespace fakeims::epc {

/// Session management: PDNs and their bearers (TS 24.301 6).
class Sessions {
 public:
  Sessions(Host& host, Downlink& downlink);

  /// Makes the default bearer for a PDN CONNECTIVITY REQUEST, and returns the message that
  /// activates it or the reject. It sends neither.
  nas::Pdu connect(Context& ue, const nas::Pdu& request, const Node& rule);
  /// Sends what `connect` returned.
  void answer(Context& ue, nas::Pdu pdu);
  /// Any other ESM message of the UE.
  void receive(Context& ue, const nas::Pdu& pdu, const Node& rule);

  /// A call has a bearer only if a UE has a PDN at its address.
  void start_call(const support::SessionMessage& call);
  void end_call(const std::string& call);
  /// False if the UE has no such PDN.
  bool release(Context& ue, bool emergency);

 private:
  std::vector<Address> allocate(const Context& ue, bool emergency, unsigned versions, bool fresh,
                                const std::string& apn);
  void deactivate(Context& ue, std::uint8_t identity, std::uint8_t pti = 0);
  void request(Context& ue, nas::Pdu pdu);

  Host& host_;
  Downlink& downlink_;
  const Pools& pools_;
  Address listen_;
  /// The number in its pool that each UE had last, so that it keeps its address.
  Recent<std::uint32_t> numbers_;
  std::array<std::uint32_t, 2> next_number_{};
  Index<Address> by_address_;
  Index<std::string> by_call_;
};

}  // namespace fakeims::epc
