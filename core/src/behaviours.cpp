#include "behaviours.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "behaviour_notes.hpp"

namespace fakeims {
namespace {

constexpr std::size_t kMaxDecisions = 1'000'000;
constexpr std::size_t kMaxWaiting = 100'000;
/// Longer than any protocol goes on retransmitting.
constexpr Duration kDecisionLifetime = std::chrono::minutes(10);

std::string decision_key(const std::string& element, Point point, const Message& message) {
  return fmt::format("{} {} {} {}", element, static_cast<int>(point), message.name,
                     message.transaction);
}

}  // namespace

const Node Behaviours::kNoRule;

Behaviours::Behaviours(const Plugins& plugins, Clock& clock, Trace& trace, Metrics& metrics)
    : plugins_(plugins),
      clock_(clock),
      trace_(trace),
      metrics_(metrics),
      decisions_(kMaxDecisions, kDecisionLifetime),
      presumed_(kMaxDecisions, kDecisionLifetime) {}

void Behaviours::set_rules(std::vector<Rule> rules, Capabilities declared) {
  stop_holding();
  holding_ = true;
  steps_done_ = 0;
  declared_ = std::move(declared);
  rules_.clear();
  for (auto& rule : rules) {
    rules_.push_back(std::make_shared<CountedRule>(
        CountedRule{std::move(rule), {kMaxDecisions, Duration::max()}}));
  }
}

void Behaviours::set_progress(std::size_t steps_done) {
  if (std::exchange(steps_done_, steps_done) != steps_done) release_due();
}

void Behaviours::presume(const std::string& transaction, const Presumed& presumed) {
  presumed_.store(transaction, presumed, clock_.now());
}

void Behaviours::stop_holding() {
  holding_ = false;
  release_due();
}

std::string Behaviours::idle_rule(const Message& request) {
  for (const auto& counted : rules_) {
    const Rule& rule = counted->rule;
    const auto* decision =
        decisions_.find(decision_key(rule.element, Point::receives, request), clock_.now());
    if (decision != nullptr && (*decision)->chosen == counted &&
        contains(rule.behaviours, "respond"))
      return fmt::format("the rule of {} at {} answers this {} in another way", rule.element,
                         rule.node.place.brief(), request.name);
    if (counted->met || rule.point != Point::receives || rule.after ||
        !rule.pattern.matches({request, declared_}))
      continue;
    return fmt::format("no {} came to the rule of {} at {}", request.name, rule.element,
                       rule.node.place.brief());
  }
  return {};
}

void Behaviours::release_due() {
  for (auto waiting = waiting_.begin(); waiting != waiting_.end(); ++waiting) {
    if (waiting->held && !holds_back(waiting->decision->chosen->rule)) start_delay(waiting);
  }
}

const Node& Behaviours::rule_for(const std::string& element, Point point, const Message& message) {
  const auto decision = decide(element, point, message);
  return decision && decision->chosen ? decision->chosen->rule.node : kNoRule;
}

void Behaviours::carry_out(const std::shared_ptr<Decision>& decision, const std::string& element,
                           const Message& message, Pass pass, Callback departed) {
  if (!departed) departed = [] {};
  const Rule& rule = decision->chosen->rule;
  if (decision->waiting) return departed();
  if (++decision->packets <= rule.lose || rule.drop) {
    const std::string fate = rule.drop ? "dropped" : "lost";
    note(element, fate + " " + message.name, fate);
    return departed();
  }
  const bool first = decision->packets == rule.lose + 1;
  const bool held = first && holds_back(rule);
  Callback go = [chosen = decision->chosen, copies = first ? rule.duplicates + 1 : 1,
                 deliver = std::move(pass), then = std::move(departed)] {
    for (std::uint64_t copy = 0; copy < copies; ++copy) deliver(chosen->rule.node);
    then();
  };
  if (!first || (!held && rule.delay == Duration{})) return go();
  if (waiting_.size() >= kMaxWaiting) {
    note(element, fmt::format("did not delay {}: {} are waiting", message.name, kMaxWaiting));
    return go();
  }
  note(element,
       held ? "holds " + message.name
            : fmt::format("delays {} by {}", message.name, format_duration(rule.delay)),
       held ? "held" : "delayed");
  decision->waiting = true;
  const auto waiting = waiting_.insert(waiting_.end(), {decision, std::move(go), held});
  if (!held) start_delay(waiting);
}

std::shared_ptr<Behaviours::Decision> Behaviours::decide(const std::string& element, Point point,
                                                         const Message& message) {
  const auto concerns = [&](const std::shared_ptr<CountedRule>& each) {
    const Rule& rule = each->rule;
    return rule.element == element && rule.point == point && rule.pattern.names(message);
  };
  if (std::ranges::none_of(rules_, concerns)) return nullptr;
  auto key = decision_key(element, point, message);
  if (const auto* known = decisions_.find(key, clock_.now())) return *known;

  auto decision = std::make_shared<Decision>();
  for (const auto& counted : rules_) {
    if (!concerns(counted) || !take_use(*counted, message)) continue;
    decision->chosen = counted;
    counted->met = true;
    for (const auto& behaviour : counted->rule.behaviours) {
      // The kernel's own are told when they act.
      if (find_id(kernel_behaviours(), behaviour) == nullptr) {
        note(
            element,
            fmt::format("{} ({})", behaviour_note(plugins_, counted->rule, behaviour, message.name),
                        counted->rule.node.place.brief()),
            behaviour);
      }
      metrics_
          .counter("behaviours_total", "Transactions that a scenario's behaviour was applied to",
                   {{"element", element}, {"behaviour", behaviour}})
          .add();
    }
    break;
  }
  return decisions_.store(std::move(key), decision, clock_.now());
}

bool Behaviours::take_use(CountedRule& counted, const Message& message) {
  const Rule& rule = counted.rule;
  if (rule.after && steps_done_ <= *rule.after) return false;
  const auto* presumed = presumed_.find(message.transaction, clock_.now());
  if (!rule.pattern.where.holds({message, declared_, presumed})) return false;
  if (!rule.times) return true;
  const auto* known = counted.uses.find(message.ue, clock_.now());
  const std::uint64_t used = known != nullptr ? *known : 0;
  if (used >= *rule.times) return false;
  counted.uses.store(message.ue, used + 1, clock_.now());
  return true;
}

bool Behaviours::holds_back(const Rule& rule) const {
  return holding_ && rule.hold_until && steps_done_ <= *rule.hold_until;
}

void Behaviours::start_delay(std::list<Waiting>::iterator waiting) {
  waiting->held = false;
  waiting->timer = clock_.after(waiting->decision->chosen->rule.delay, [this, waiting] {
    waiting->decision->waiting = false;
    const auto go = std::move(waiting->go);
    waiting_.erase(waiting);
    go();
  });
}

void Behaviours::note(const std::string& element, std::string text, std::string behaviour) {
  trace_.add({.kind = Event::Kind::note,
              .from = element,
              .text = std::move(text),
              .behaviour = std::move(behaviour)});
}

}  // namespace fakeims
