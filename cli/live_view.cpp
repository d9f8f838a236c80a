#include "live_view.hpp"

#include <fmt/core.h>

#include <utility>

#include "fakeims/base/utf8.hpp"
#include "report/ladder.hpp"

namespace fakeims::cli {
namespace {

/// A step that is done sooner is not worth a line about waiting.
constexpr Duration kPatience = std::chrono::milliseconds(200);

std::string waiting_line(const Step& step, const std::string& what,
                         std::optional<Duration> timeout) {
  auto text = fmt::format("{:11}{:<7} waiting for {}", "", step.label, what);
  if (timeout && step.kind == Step::Kind::expect)
    text += "; up to " + format_duration(step.within.value_or(*timeout));
  return readable(text);
}

}  // namespace

LiveView::LiveView(const Terminal& terminal, Network& network, Shows shows)
    : terminal_(terminal), clock_(network.clock()), shows_(shows) {
  if (terminal.quiet()) return;
  listening_ = network.trace().listen([this](const Event& event) { on_event(event); });
}

JudgeListener LiveView::listener(std::optional<Duration> timeout) {
  if (terminal_.quiet()) return {};
  return {.waiting =
              [this, timeout](const Step& step, const std::string& what) {
                waiting_timer_ =
                    clock_.after(kPatience, [this, text = waiting_line(step, what, timeout)] {
                      terminal_.line(text, Terminal::Colour::dim);
                    });
              },
          .matched = [this](const Step& step, const Event& event) { on_match(step, event); },
          .found =
              [this](const Finding& finding) {
                if (finding.outcome == Outcome::fail && pending_ &&
                    finding.event == pending_->event.index)
                  pending_->failed.push_back(finding.id);
              }};
}

void LiveView::on_match(const Step& step, const Event& event) {
  waiting_timer_.cancel();
  if (pending_ && pending_->event.index == event.index && !pending_->step) {
    pending_->step = step.label;
  } else if (!shows_everything()) {  // Or else it was shown when it came.
    keep_back({event, step.label});
  }
}

void LiveView::on_event(const Event& event) {
  if (event.kind == Event::Kind::wire) return keep_back({event});
  flush();
  if (event.kind != Event::Kind::bus || terminal_.verbose()) show({event});
}

void LiveView::keep_back(Pending pending) {
  flush();
  pending_ = std::move(pending);
  flush_timer_ = clock_.after({}, [this] { flush(); });
}

void LiveView::flush() {
  const auto pending = std::exchange(pending_, std::nullopt);
  if (!pending) return;
  const Message& message = *pending->event.message;
  const bool routine = message.stream == Message::Stream::continues && !terminal_.verbose();
  if (pending->step || (!routine && (shows_everything() || !message.malformed.empty())))
    show(*pending);
}

void LiveView::show(const Pending& pending) const {
  using Colour = Terminal::Colour;
  const auto& [event, step, failed] = pending;
  auto text = report::ladder_line(event, step.value_or(""));
  if (event.kind != Event::Kind::wire) return terminal_.line(text, Colour::dim);
  if (const auto& flow = event.message->flow; flow && shows_everything()) {
    text += fmt::format("  [{} {}]", to_string(flow->carrier), flow->remote.text());
  }
  if (!failed.empty()) text += "   <== " + join(failed);
  terminal_.line(text, failed.empty() ? Colour::plain : Colour::red);
  if (!terminal_.verbose()) return;
  for (const auto& each : split(event.message->bytes, '\n')) {
    terminal_.line(fmt::format("{:21}{}", "", readable(each)), Colour::dim);
  }
}

}  // namespace fakeims::cli
