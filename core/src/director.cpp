#include "fakeims/core/director.hpp"

namespace fakeims {

void count_result(Metrics& metrics, const Scenario& scenario, const Judgement& judgement) {
  metrics
      .counter("verdicts_total", "Scenarios that were judged",
               {{"scenario", scenario.id}, {"verdict", std::string(to_string(judgement.verdict))}})
      .add();
  for (const auto& finding : judgement.findings) {
    if (finding.outcome != Outcome::fail) continue;
    metrics.counter("check_failures_total", "Checks that failed", {{"check", finding.id}}).add();
  }
}

Director::Director(Network& network, const Scenario& scenario, const JudgeOptions& options,
                   UeActions ue_actions, JudgeListener listener)
    : network_(network),
      scenario_(scenario),
      ue_actions_(std::move(ue_actions)),
      judge_(scenario, with_network(options), intercept(std::move(listener)),
             network.clock().now()),
      listening_(network.trace().listen([this](const Event& event) {
        if (event.kind == Event::Kind::trouble) return judging([&] { judge_.annul(event.text); });
        if (event.explains) judge_.explain(event.text);
        if (event.kind != Event::Kind::wire || concluded_) return;
        judging([&] { judge_.see(event); });
      })) {
  network.set_rules(scenario.rules, options.declared);
  follow();
}

void Director::ue_gone(std::string reason) {
  judging([&] { judge_.ue_gone(std::move(reason), network_.clock().now()); });
}

void Director::ue_crashed(const std::string& how) {
  judging([&] { judge_.ue_crashed(how, network_.clock().now()); });
}

void Director::abandon(const std::string& reason) {
  judge_.abandon(reason);
  follow();
}

JudgeOptions Director::with_network(JudgeOptions options) {
  options.idle_rule = [this](const Message& request) { return network_.idle_rule(request); };
  return options;
}

JudgeListener Director::intercept(JudgeListener listener) {
  listener.action = [this, tell = std::move(listener.action)](const Step& step) {
    if (tell) tell(step);
    orders_.push_back(&step);
  };
  // The judge sees a message before any element does.
  listener.matched = [this, tell = std::move(listener.matched)](const Step& step,
                                                                const Event& event) {
    if (!step.presumed.empty()) network_.presume(event.message->transaction, step.presumed);
    if (tell) tell(step, event);
  };
  return listener;
}

void Director::judging(const Callback& work) {
  try {
    work();
  } catch (const PluginFault& fault) {
    judge_.annul(fault.what());
  }
  follow();
}

void Director::follow() {
  auto& clock = network_.clock();
  network_.set_progress(judge_.steps_done());
  // Orders wait until the message that led to them has been handled.
  if (!orders_.empty()) order_timer_ = clock.after({}, [this] { give_orders(); });
  deadline_timer_.cancel();
  if (const auto deadline = judge_.deadline()) {
    deadline_timer_ = clock.after(*deadline - clock.now(), [this] {
      judging([this] { judge_.advance(network_.clock().now()); });
    });
  }
  if (finished() && !std::exchange(concluded_, true)) {
    network_.stop_holding();
    count_result(network_.metrics(), scenario_, judgement());
    if (on_finished) on_finished();
  }
}

void Director::give_orders() {
  while (!orders_.empty()) {
    const Step& step = *orders_.front();
    orders_.pop_front();
    if (step.kind == Step::Kind::ue) {
      network_.trace().add({.kind = Event::Kind::order, .to = step.element, .text = step.text});
      if (ue_actions_) ue_actions_(step.text);
      continue;
    }
    auto order = Order::of(step.text);
    order.subscriber = judge_.subscriber();
    order.details = step.details;
    if (step.in) order.in = judge_.message_of(*step.in);
    if ((!step.in || order.in) && network_.order(step.element, order)) continue;
    judging([&] {
      judge_.order_failed(concat({step.element, " has nothing that '", step.text, "' applies to"}));
    });
  }
}

}  // namespace fakeims
