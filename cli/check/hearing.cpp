#include "check/hearing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace fakeims::cli {
namespace {

/// A tool that has no times gives each frame the same one, or one a microsecond later.
constexpr Duration kMadeUpStep{2};
constexpr std::size_t kFewestToTell = 4;
constexpr std::string_view kStandstill = "the capture gives all frames of the UE the same time";

/// Whether it goes on with an exchange, which no end would wait minutes for.
bool follows_promptly(const Message& message) {
  return is_sip(message) && message.malformed.empty() &&
         (message.name == "ACK" || message.name == "PRACK" || !message.field("status").empty() ||
          message.field("challenged") == flag_value(true));
}

bool begins_something(const Event& event) {
  const Message& message = *event.message;
  return event.sender() == Side::ue && message.stream == Message::Stream::none &&
         (!is_sip(message) || (message.field("status").empty() && message.field("to.tag").empty()));
}

}  // namespace

Hearing::Hearing(const Scenario& scenario, const JudgeOptions& options,
                 const NetworkPart::Shows& shows, Time start)
    : scenario_(scenario),
      declared_(options.declared),
      shows_(shows),
      judge_(scenario, options, {}, start),
      clock_(start),
      holding_(shows != nullptr) {
  if (shows) part_.emplace(scenario, options.declared, shows, judge_);
}

void Hearing::see(Sighting sighting) {
  if (holding_ && !held_.empty()) {
    const auto& first = held_.front().frame;
    const auto frames = std::max(sighting.frame.number, first.number) - first.number;
    if (std::chrono::abs(sighting.frame.stamp - first.stamp) >
        kMadeUpStep * static_cast<Duration::rep>(frames)) {
      release({});
      holding_ = false;
    }
  }
  if (!holding_) return hear(std::move(sighting), {});
  held_.push_back(std::move(sighting));
  if (held_.size() == Trace::kMaxEvents) release(kStandstill);
}

void Hearing::release(std::string_view doubt) {
  for (auto& sighting : std::exchange(held_, {})) hear(std::move(sighting), doubt);
}

void Hearing::hear(Sighting sighting, std::string_view doubt) {
  auto& event = sighting.event;
  const bool prompt = part_ && !event.repeat && follows_promptly(*event.message);
  const auto reading = clock_.move_to(sighting.frame, prompt);
  event.time = reading.time;
  pass_time(event.time - Duration{1});
  if (judge_.finished()) return;
  if (doubt.empty()) doubt = reading.doubt;
  if (!doubt.empty()) {
    // These two fields are computed from times.
    for (const char* id : {kTimingCheck, "registration.due", "emergency-registered"})
      std::const_pointer_cast<Message>(event.message)->unseen.push_back({id, doubt});
    if (remark_.empty()) {
      remark_ = fmt::format("; times around frame {} were not judged, because {}",
                            event.message->frame, doubt);
    }
  }
  event.index = next_index_++;
  last_ = event.time;
  took_part_ = took_part_ || begins_something(event);
  if (events_.size() == Trace::kMaxEvents) {
    events_.pop_front();
    owners_.pop_front();
  }
  events_.push_back(as_traced(event));
  owners_.push_back(std::move(sighting.ue));
  if (part_) part_->see(event);
  const auto presumed = judge_.steps_done();
  judge_.see(event);
  if (!part_ || judge_.steps_done() >= presumed) return;
  // The preamble is in the capture after all, so the rules that wait for its steps do not hold yet.
  part_.emplace(scenario_, declared_, shows_, judge_);
  part_->see(event);
}

void Hearing::pass_time(Time until) {
  for (auto due = judge_.deadline(); due && *due <= until; due = judge_.deadline()) {
    last_ = std::max(last_, *due);
    judge_.advance(*due);
  }
}

RunResult Hearing::finish(const Ending& ending) {
  release(held_.size() >= kFewestToTell ? kStandstill : "");
  const auto end = clock_.time_at(ending.last);
  pass_time(end);
  if (!judge_.finished()) {
    last_ = end;
    if (ending.is_doubtful) {
      const std::string why = "the time of the file's last frame is far from the others";
      judge_.see({.from = kTimingCheck, .text = why});
      remark_ += "; how long the capture lasts is not known, because " + why;
    }
  }
  judge_.capture_ended(end);
  count_judged();
  RunResult result{.scenario = scenario_.id,
                   .title = scenario_.title,
                   .judgement = judge_.judgement(),
                   .events = {events_.begin(), events_.end()},
                   .duration = last_};
  result.judgement.reason += remark_;
  return result;
}

void Hearing::count_judged() {
  std::set<std::uint64_t> judged;
  for (const auto& finding : judge_.judgement().findings) {
    if (finding.event) judged.insert(*finding.event);
  }
  for (const auto index : judged) {
    const auto* event = find_event(events_, index);
    if (event == nullptr || !event->message || event->sender() != Side::ue || event->repeat ||
        event->message->stream != Message::Stream::none)
      continue;
    ++owners_[index - events_.front().index]->count.judged;
    took_part_ = true;
  }
}

}  // namespace fakeims::cli
