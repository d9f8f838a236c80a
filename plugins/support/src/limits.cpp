#include "support/limits.hpp"

#include "sip/transactions.hpp"

namespace fakeims::support {
namespace {

constexpr std::size_t kMostConnections = 100'000;
constexpr std::size_t kMostCalls = 100'000;

std::size_t limit(const Config& config, const char* key, std::size_t fallback) {
  const auto* value = config["limits"].find(key);
  return value != nullptr ? value->number(1, sip::Transactions::kMaxPending) : fallback;
}

Setting count(const char* id, const char* description, std::size_t fallback, std::size_t most) {
  return {.id = id,
          .type = Setting::Type::number,
          .description = description,
          .example = std::to_string(fallback),
          .least = 1,
          .most = most};
}

void verify_idle(const Node& value) {
  if (value.duration() < std::chrono::milliseconds(1)) value.fail("'idle' must be at least 1ms");
}

}  // namespace

Setting limits_setting() {
  constexpr auto kPending = sip::Transactions::kMaxPending;
  return {
      .id = "limits",
      .type = Setting::Type::map,
      .description = "How much of the network UEs may take up. Each refusal is in the trace",
      .children = {
          count("connections",
                "The most TCP connections on each SIP port, up to 100000. A further one is closed",
                ConnectionLimits{}.count, kMostConnections),
          {.id = "idle",
           .type = Setting::Type::duration,
           .description = "A TCP connection that brings nothing for this long, not even a "
                          "keep-alive, is closed",
           .example = "30min",
           .verify = verify_idle},
          count("transactions",
                "The most requests that each element keeps, while it answers them and up to 64 "
                "times T1 after. A further one gets 503",
                kPending, kPending),
          count("calls", "The most calls at each of psap and scscf. A further one gets 503",
                kMostCalls, kMostCalls)}};
}

std::size_t transaction_limit(const Config& config) {
  return limit(config, "transactions", sip::Transactions::kMaxPending);
}

std::size_t call_limit(const Config& config) { return limit(config, "calls", kMostCalls); }

Counter overload_counter(Host& host, const char* key) {
  return host.metrics().counter("overload_total",
                                "Requests that got 503 because a limit was reached",
                                {{"element", host.name()}, {"limit", key}});
}

ConnectionLimits connection_limits(Host& host) {
  const ConnectionLimits defaults;
  return {limit(host.config(), "connections", defaults.count),
          host.config()["limits"]["idle"].duration_or(defaults.idle),
          [&host](const std::string& text) { host.note(text); }};
}

}  // namespace fakeims::support
