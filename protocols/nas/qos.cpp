#include "nas/qos.hpp"

#include "fakeims/base/packet.hpp"

namespace fakeims::nas {
namespace {

using packet::big_endian;
using packet::number_at;

enum FlowParameter : unsigned {
  kFiveQi = 1,
  kGuaranteedUplink,
  kGuaranteedDownlink,
  kMaximumUplink,
  kMaximumDownlink,
  kEpsBearer = 7
};

constexpr unsigned kLargestRateUnit = 25;

/// In kbit/s. The units are 1, 4, 16, 64 and 256 of kbit/s, then of Mbit/s, and so on.
std::uint64_t rate_unit(unsigned code) {
  std::uint64_t unit = 1;
  for (unsigned each = 1; each < code && each < kLargestRateUnit; ++each)
    unit = each % 5 == 0 ? unit / 256 * 1000 : unit * 4;
  return unit;
}

Bytes rate_bytes(std::uint64_t rate) {
  const auto units = [&](unsigned code) {
    return rate / rate_unit(code) + (rate % rate_unit(code) != 0 ? 1 : 0);
  };
  unsigned code = 1;
  while (units(code) > 0xffff && code < kLargestRateUnit) ++code;
  for (unsigned exact = code; exact <= kLargestRateUnit; ++exact) {
    if (rate % rate_unit(exact) == 0) return octet(exact) + big_endian(units(exact), 2);
  }
  return octet(code) + big_endian(units(code), 2);
}

std::uint64_t rate_of(std::string_view bytes) {
  return rate_unit(number_at(bytes, 0, 1)) * number_at(bytes, 1, 2);
}

std::optional<QosRule> rule_of(unsigned id, std::string_view bytes) {
  if (bytes.empty()) return std::nullopt;
  const unsigned head = number_at(bytes, 0, 1);
  QosRule rule{id, static_cast<QosRule::Operation>(head >> 5), (head & 0x10) != 0};
  bytes.remove_prefix(1);
  for (unsigned i = 0; i < (head & 0x0f); ++i) {
    const bool whole = rule.operation != QosRule::Operation::remove_filters;
    const std::size_t size = whole ? 2 + number_at(bytes, 1, 1) : 1;
    if (bytes.size() < size) return std::nullopt;
    const unsigned first = number_at(bytes, 0, 1);
    PacketFilter filter{first & 0x0f};
    if (whole) filter = {filter.id, first >> 4 & 3, Bytes(bytes.substr(2, size - 2))};
    rule.filters.push_back(std::move(filter));
    bytes.remove_prefix(size);
  }
  rule.precedence = number_at(bytes, 0, 1);
  rule.qfi = number_at(bytes, 1, 1) & 0x3f;
  return rule;
}

void read_parameter(QosFlow& flow, unsigned id, std::string_view value) {
  if (id == kFiveQi) flow.five_qi = number_at(value, 0, 1);
  if (id == kEpsBearer) flow.eps_bearer = number_at(value, 0, 1) >> 4;
  if (id < kGuaranteedUplink || id > kMaximumDownlink) return;
  auto& rates = id <= kGuaranteedDownlink ? flow.guaranteed : flow.maximum;
  if (!rates) rates = BitRates{};
  const bool uplink = id == kGuaranteedUplink || id == kMaximumUplink;
  (uplink ? rates->uplink : rates->downlink) = rate_of(value);
}

}  // namespace

Bytes ambr_bytes(const BitRates& rates) {
  return rate_bytes(rates.downlink) + rate_bytes(rates.uplink);
}

std::optional<BitRates> ambr_of(std::string_view bytes) {
  if (bytes.size() < 6) return std::nullopt;
  return BitRates{rate_of(bytes), rate_of(bytes.substr(3))};
}

PacketFilter PacketFilter::match_all() { return {.components = octet(0x01)}; }

PacketFilter PacketFilter::media(std::uint16_t remote_port) {
  constexpr unsigned kProtocol = 0x30;
  constexpr unsigned kRemotePorts = 0x51;
  const unsigned last = remote_port == 0xffff ? remote_port : remote_port + 1;
  return {.components = concat({octet(kProtocol), octet(packet::kUdp), octet(kRemotePorts),
                                big_endian(remote_port, 2), big_endian(last, 2)})};
}

Bytes qos_rules_bytes(const std::vector<QosRule>& rules) {
  Bytes bytes;
  for (const auto& rule : rules) {
    auto body = octet(static_cast<unsigned>(rule.operation) << 5 | (rule.is_default ? 0x10 : 0) |
                      static_cast<unsigned>(rule.filters.size()));
    for (const auto& [id, direction, components] : rule.filters) {
      body += rule.operation == QosRule::Operation::remove_filters
                  ? octet(id)
                  : octet(direction << 4 | id) + big_endian(components.size(), 1) + components;
    }
    if (rule.operation != QosRule::Operation::remove)
      body += octet(rule.precedence) + octet(rule.qfi);
    bytes += octet(rule.id) + big_endian(body.size(), 2) + body;
  }
  return bytes;
}

std::optional<std::vector<QosRule>> qos_rules_of(std::string_view bytes) {
  std::vector<QosRule> rules;
  while (!bytes.empty()) {
    const std::size_t size = number_at(bytes, 1, 2);
    if (bytes.size() < 3 + size) return std::nullopt;
    auto rule = rule_of(number_at(bytes, 0, 1), bytes.substr(3, size));
    if (!rule) return std::nullopt;
    rules.push_back(std::move(*rule));
    bytes.remove_prefix(3 + size);
  }
  return rules;
}

Bytes qos_flows_bytes(const std::vector<QosFlow>& flows) {
  Bytes bytes;
  for (const auto& flow : flows) {
    Bytes parameters;
    unsigned count = 0;
    const auto add = [&](unsigned id, const Bytes& value) {
      parameters += octet(id) + big_endian(value.size(), 1) + value;
      ++count;
    };
    if (flow.five_qi != 0) add(kFiveQi, octet(flow.five_qi));
    if (flow.guaranteed) {
      add(kGuaranteedUplink, rate_bytes(flow.guaranteed->uplink));
      add(kGuaranteedDownlink, rate_bytes(flow.guaranteed->downlink));
    }
    if (flow.maximum) {
      add(kMaximumUplink, rate_bytes(flow.maximum->uplink));
      add(kMaximumDownlink, rate_bytes(flow.maximum->downlink));
    }
    if (flow.eps_bearer != 0) add(kEpsBearer, octet(flow.eps_bearer << 4));
    bytes += concat({octet(flow.qfi), octet(static_cast<unsigned>(flow.operation) << 5),
                     octet(count == 0 ? 0 : 0x40 | count), parameters});
  }
  return bytes;
}

std::optional<std::vector<QosFlow>> qos_flows_of(std::string_view bytes) {
  std::vector<QosFlow> flows;
  while (!bytes.empty()) {
    if (bytes.size() < 3) return std::nullopt;
    QosFlow flow{number_at(bytes, 0, 1) & 0x3f,
                 static_cast<QosFlow::Operation>(number_at(bytes, 1, 1) >> 5)};
    const unsigned count = number_at(bytes, 2, 1) & 0x3f;
    bytes.remove_prefix(3);
    for (unsigned i = 0; i < count; ++i) {
      const std::size_t size = number_at(bytes, 1, 1);
      if (bytes.size() < 2 + size) return std::nullopt;
      read_parameter(flow, number_at(bytes, 0, 1), bytes.substr(2, size));
      bytes.remove_prefix(2 + size);
    }
    flows.push_back(flow);
  }
  return flows;
}

}  // namespace fakeims::nas
