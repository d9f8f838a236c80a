// A network in a capture may send other provisional responses than the steps have, or none. The
// walk follows it wherever the scenario's purpose does not rest on them.

#include <fmt/core.h>

#include <algorithm>

#include "judge/walk.hpp"

namespace fakeims {
namespace {

constexpr std::size_t kMaxOverdue = 64;

/// Responses are named `180 INVITE`, and so are the globs for them. Both are empty for a request.
struct ResponseName {
  std::string_view code;
  std::string_view method;

  static ResponseName of(std::string_view name) {
    const bool coded = name.size() > 4 && name[3] == ' ' && is_digits(name.substr(0, 1));
    return coded ? ResponseName{name.substr(0, 3), name.substr(4)} : ResponseName{};
  }
  /// Of the first name, for a step that takes a response of the network.
  static ResponseName of(const Step& step) {
    const auto& pattern = step.pattern;
    const bool takes_one = step.kind == Step::Kind::expect && pattern.sender == Side::network &&
                           !pattern.repeated && !pattern.globs.empty();
    return takes_one ? of(pattern.globs[0]) : ResponseName{};
  }
  bool is_provisional() const { return code.starts_with('1'); }
};

/// The others, such as 181 and 199, each say something of their own.
bool only_shows_progress(const Step& step) {
  return ResponseName::of(step).is_provisional() &&
         std::ranges::all_of(step.pattern.globs, [](const std::string& glob) {
           const auto code = ResponseName::of(glob).code;
           return code.starts_with('1') && (glob_matches(code, "100") ||
                                            glob_matches(code, "180") || glob_matches(code, "183"));
         });
}

/// Its message has chosen the branch, so it is there.
bool begins_a_branch(const std::vector<Step>& steps, std::size_t index) {
  return index > 0 &&
         (steps[index - 1].kind == Step::Kind::choice ||
          (steps[index - 1].kind == Step::Kind::jump && steps[index - 1].targets[0] != index));
}

bool is_shaped_by(const Rule& rule, const Step& step) {
  const auto status = rule.node["respond"]["status"].text_or("");
  return std::ranges::any_of(step.pattern.globs, [&](const std::string& glob) {
    return ResponseName::of(glob).code == status ||
           (rule.point == Point::sends && contains(rule.pattern.globs, glob));
  });
}

}  // namespace

bool Judge::Walk::may_be_lacking(std::size_t index) const {
  const Step& step = steps_[index];
  if (vantage_->gives_orders() || !only_shows_progress(step) || step.decides ||
      begins_a_branch(steps_, index) || find_id(scenario_.covers, step.id) != nullptr)
    return false;
  return std::ranges::none_of(scenario_.rules,
                              [&](const Rule& rule) { return is_shaped_by(rule, step); }) &&
         std::ranges::none_of(steps_, [&](const Step& later) { return later.after == index; });
}

std::optional<std::size_t> Judge::Walk::step_for_final(const Event& event) const {
  if (vantage_->gives_orders() || event.sender() != Side::network || !event.message->concludes)
    return std::nullopt;
  const auto method = ResponseName::of(event.message->name).method;
  if (method.empty()) return std::nullopt;
  bool in_progress = false;
  for (std::size_t index = 0; index < steps_.size(); ++index) {
    const auto name = ResponseName::of(steps_[index]);
    if (name.method != method) continue;
    if (index <= current_) {
      in_progress = name.is_provisional();
    } else if (!name.is_provisional()) {
      return in_progress && fits(steps_[index], event) ? std::optional{index} : std::nullopt;
    }
  }
  return std::nullopt;
}

void Judge::Walk::note_overdue(const Event& event) {
  if (vantage_->gives_orders() || !event.message->concludes || !absence_.network_waits()) return;
  overdue_.insert(event.index);
  if (overdue_.size() > kMaxOverdue) overdue_.erase(overdue_.begin());
}

bool Judge::Walk::is_next_response(const Step& step, const Event& event) const {
  const auto name = ResponseName::of(event.message->name);
  return event.sender() == Side::network && !event.repeat && name.is_provisional() &&
         name.code != "100" && name.method == ResponseName::of(step).method &&
         (request_of(step) == nullptr || answers(step, event));
}

bool Judge::Walk::is_for_later_step(const Event& event) const {
  return std::ranges::any_of(next_steps({current_ + 1}, true),
                             [&](const auto& each) { return fits(steps_[each.step], event); });
}

bool Judge::Walk::overtakes(const Step& step, const Event& event) const {
  if (vantage_->gives_orders() || !step.pattern.layer.empty()) return false;
  if (may_be_lacking(current_))
    return is_next_response(step, event) || step_for_final(event) || is_for_later_step(event);
  if (!step_for_final(event)) return false;
  // What the UE owed by then, such as a PRACK, it still owes.
  if (step.pattern.sender == Side::ue) return !overdue_.contains(event.index);
  return step.answers && !ResponseName::of(step).is_provisional();
}

bool Judge::Walk::purpose_lies_before(std::size_t end) const {
  const Step& step = steps_[current_];
  if (step.in_preamble) return false;
  if (step.decides || scenario_.covers.empty()) return true;
  const auto is_checked_elsewhere = [&](const std::string& id) {
    for (std::size_t index = 0; index < steps_.size(); ++index) {
      const Step& other = steps_[index];
      const bool counts = index < current_ ? done_[index].event.has_value() : index >= end;
      if (counts && !other.in_preamble && other.kind == Step::Kind::expect && other.has_check(id))
        return true;
    }
    return false;
  };
  return std::ranges::any_of(scenario_.covers, [&](const Described& requirement) {
    return step.has_check(requirement.id) && !is_checked_elsewhere(requirement.id);
  });
}

bool Judge::Walk::give_way(const Step& step, std::size_t position) {
  const Event event = backlog_[position].event;
  const auto sent = fmt::format("{} in frame {}", event.message->name, event.message->frame);
  const auto final_step = step_for_final(event);
  if (step.pattern.sender == Side::ue && final_step && purpose_lies_before(*final_step)) {
    return stray(
        fmt::format("it answered {}, and left no room for the UE's {}", sent, step.pattern.text()));
  }
  const bool responds = is_next_response(step, event);
  const bool stands_in = responds && ResponseName::of(step).code != "100" &&
                         step.pattern.where.holds(fields(event)) && !is_for_later_step(event);
  const auto why = stands_in ? "the network sent " + sent + " in its place"
                             : "the network went on without it; next came " + sent;
  scorecard_.record(step, {step.id, Outcome::not_observed, step.clause, wanted(step), why});
  if (!stands_in) return responds || final_step ? complete(event.time) : go_to(current_ + 1);
  backlog_.erase(backlog_.begin() + static_cast<std::ptrdiff_t>(position));
  done_[current_] = {.event = event, .mark = scorecard_.mark()};
  scorecard_.record_match(step, event);
  return complete(event.time);
}

}  // namespace fakeims
