#include "fakeims/core/network_part.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fakeims {
namespace {

constexpr std::size_t kMaxRequests = 10'000;
constexpr Duration kRequestLife = std::chrono::minutes(10);

bool has_taken_a_message(const Judge& judge) {
  for (auto step = judge.steps_done(); step-- > 0;) {
    if (judge.message_of(step)) return true;
  }
  return false;
}

}  // namespace

NetworkPart::NetworkPart(const Scenario& scenario, Capabilities declared, Shows shows, Judge& judge)
    : rules_(scenario.rules),
      declared_(std::move(declared)),
      shows_(std::move(shows)),
      judge_(judge),
      uses_(rules_.size()),
      doubted_(rules_.size()),
      requests_(kMaxRequests, kRequestLife) {}

void NetworkPart::see(const Event& event) {
  const Message& message = *event.message;
  if (event.repeat || !message.malformed.empty() || judge_.finished()) return;
  if (event.sender() == Side::ue) {
    requests_.store(
        message.transaction,
        {event.time, choose(Point::receives, message), !message.why_unseen(kTimingCheck).empty()},
        event.time);
    return;
  }
  auto rules = choose(Point::sends, message);
  const auto* request = requests_.find(message.transaction, event.time);
  if (request != nullptr) rules.insert(rules.end(), request->rules.begin(), request->rules.end());
  for (const auto* rule : rules) {
    // Until a step has taken a message, the steps that the rule waits for are only presumed done.
    if (!rule->after || rule->point == Point::sends || has_taken_a_message(judge_))
      verify(*rule, event, request);
  }
  const auto unasked = rules.empty() ? shows_({}, message) : std::nullopt;
  if (unasked && unasked->outcome == Outcome::fail)
    judge_.network_strayed(fmt::format("{} in frame {}", unasked->actual, message.frame));
}

std::vector<const Rule*> NetworkPart::choose(Point point, const Message& message) {
  std::vector<const Rule*> chosen;
  for (std::size_t index = 0; index < rules_.size(); ++index) {
    const Rule& rule = rules_[index];
    if (rule.point != point || std::ranges::count(chosen, rule.element, &Rule::element) != 0 ||
        (rule.after && judge_.steps_done() <= *rule.after) || uses_[index] == rule.times ||
        !rule.pattern.matches({message, declared_})) {
      continue;
    }
    ++uses_[index];
    chosen.push_back(&rule);
  }
  return chosen;
}

void NetworkPart::verify(const Rule& rule, const Event& sent, const Request* request) {
  for (const auto& behaviour : rule.behaviours) {
    const auto what = fmt::format("'{}' of {}", behaviour, rule.node.place.brief());
    const auto shown = assess(rule, behaviour, sent, request);
    if (shown && shown->outcome == Outcome::fail) {
      return judge_.network_strayed(
          fmt::format("{} in frame {}, against {}", shown->actual, sent.message->frame, what));
    }
    const auto index = static_cast<std::size_t>(&rule - rules_.data());
    if (shown || doubted_[index]) continue;
    doubted_[index] = true;
    judge_.network_unverified(what);
  }
}

std::optional<Assessment> NetworkPart::assess(const Rule& rule, const std::string& behaviour,
                                              const Event& sent, const Request* request) const {
  const auto actual = "it sent " + sent.message->name;
  if (behaviour == "drop") return Assessment::of(!rule.drop, actual);
  if (behaviour == "hold") return Assessment::of(judge_.steps_done() > rule.hold_until, actual);
  if (behaviour == "delay" && request != nullptr) {
    if (request->time_is_doubted || !sent.message->why_unseen(kTimingCheck).empty())
      return std::nullopt;
    const auto waited = sent.time - request->time;
    // Another network's timer need not be exact.
    return Assessment::of(waited >= rule.delay - rule.delay / 10,
                          actual + " after " + format_duration(waited));
  }
  return shows_(rule.node[behaviour], *sent.message);
}

}  // namespace fakeims
