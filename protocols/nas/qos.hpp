#pragma once

// The QoS of a PDU session (TS 24.501 9.11.4.12 to 9.11.4.14).

#include <optional>
#include <vector>

#include "nas/pdu.hpp"

namespace fakeims::nas {

/// The 5QIs of TS 23.501 table 5.7.4-1.
inline constexpr unsigned kVoice5qi = 1;
inline constexpr unsigned kImsSignalling5qi = 5;

/// In kbit/s. A rate that its 16 bits cannot hold exactly is rounded up.
struct BitRates {
  std::uint64_t downlink = 0;
  std::uint64_t uplink = 0;

  bool operator==(const BitRates&) const = default;
};
Bytes ambr_bytes(const BitRates& rates);
std::optional<BitRates> ambr_of(std::string_view bytes);

struct PacketFilter {
  unsigned id = 1;
  /// 1 downlink, 2 uplink, 3 both.
  unsigned direction = 3;
  Bytes components{};

  static PacketFilter match_all();
  /// UDP to or from this port of the network and the next: RTP and its RTCP.
  static PacketFilter media(std::uint16_t remote_port);

  bool operator==(const PacketFilter&) const = default;
};

struct QosRule {
  enum class Operation {
    create = 1,
    remove,
    add_filters,
    replace_filters,
    remove_filters,
    keep_filters
  };

  unsigned id = 1;
  Operation operation = Operation::create;
  bool is_default = false;
  std::vector<PacketFilter> filters{};
  /// A rule that is removed has neither of these.
  unsigned precedence = 0;
  unsigned qfi = 0;

  bool operator==(const QosRule&) const = default;
};
Bytes qos_rules_bytes(const std::vector<QosRule>& rules);
/// Nothing if any of them is cut off.
std::optional<std::vector<QosRule>> qos_rules_of(std::string_view bytes);

struct QosFlow {
  enum class Operation { create = 1, remove, modify };

  unsigned qfi = 1;
  Operation operation = Operation::create;
  /// 0 where it is not given. Then a new flow's 5QI is its QFI.
  unsigned five_qi = 0;
  std::optional<BitRates> guaranteed{};
  std::optional<BitRates> maximum{};
  /// The EPS bearer that it becomes in S1 mode, or 0.
  unsigned eps_bearer = 0;

  bool operator==(const QosFlow&) const = default;
};
Bytes qos_flows_bytes(const std::vector<QosFlow>& flows);
/// Nothing if any of them is cut off.
std::optional<std::vector<QosFlow>> qos_flows_of(std::string_view bytes);

}  // namespace fakeims::nas
