#pragma once

#include <functional>
#include <vector>

#include "fakeims/base/recent.hpp"
#include "fakeims/core/judge.hpp"

namespace fakeims {

/// Holds the network in a capture to a scenario's rules, as far as one UE's wire shows them. It
/// tells the judge where the network did otherwise, or where that cannot be told.
class NetworkPart {
 public:
  /// See `Decoder::shows`.
  using Shows = std::function<std::optional<Assessment>(const Node&, const Message&)>;

  /// The scenario and the judge must outlive it.
  NetworkPart(const Scenario& scenario, Capabilities declared, Shows shows, Judge& judge);

  /// Call it before the judge sees the event.
  void see(const Event& event);

 private:
  struct Request {
    Time time;
    std::vector<const Rule*> rules;
    bool time_is_doubted = false;
  };

  /// The first rule of each element that applies to the message and has uses left.
  std::vector<const Rule*> choose(Point point, const Message& message);
  void verify(const Rule& rule, const Event& sent, const Request* request);
  std::optional<Assessment> assess(const Rule& rule, const std::string& behaviour,
                                   const Event& sent, const Request* request) const;

  const std::vector<Rule>& rules_;
  Capabilities declared_;
  Shows shows_;
  Judge& judge_;
  std::vector<std::uint64_t> uses_;
  std::vector<bool> doubted_;
  /// The UE's messages, by transaction.
  Recent<Request> requests_;
};

}  // namespace fakeims
