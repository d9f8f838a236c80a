#include "judge/absence.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/utf8.hpp"

namespace fakeims {
namespace {

constexpr std::size_t kMaxOthers = 32;
constexpr std::size_t kOthersShown = 3;

/// `481 NOTIFY` is akin to `200 NOTIFY`, and `SETUP` to `EMERGENCY SETUP`.
std::ptrdiff_t kinship(const Step& step, const Message& message) {
  const auto wanted = split(step.pattern.name, ' ');
  return std::ranges::count_if(split(message.name, ' '),
                               [&](const std::string& word) { return contains(wanted, word); });
}

std::string misfit(const Step& step, const FieldSource& fields, const std::string& subscriber) {
  Strings values;
  for (const auto& terms : step.pattern.where.alternatives) {
    for (const auto& term : terms) {
      auto value = term.field + ": " + join(fields(term.field));
      if (!contains(values, value)) values.push_back(std::move(value));
    }
  }
  if (fields.message.subscriber != subscriber)
    values.push_back("subscriber: " + fields.message.subscriber);
  if (values.empty()) values.emplace_back("it is of another transaction");
  return fmt::format("{} came, but did not fit ({})", fields.message.name, join(values));
}

}  // namespace

void Absence::pass_over(const Step& step, const Event& event, const FieldSource& fields,
                        const std::string& subscriber) {
  const Message& message = *event.message;
  const bool named = step.pattern.names(message) && event.sender() == step.pattern.sender;
  if (message.stream != Message::Stream::none) {
    if (named)
      hint_ = fmt::format("{} had come, the last time at {}", message.name,
                          format_duration(event.time));
    return;
  }
  if (event.repeat) return;
  if (named) hint_ = misfit(step, fields, subscriber);
  const bool known = std::ranges::any_of(others_, [&](const Other& other) {
    return other.message->name == message.name && other.sender == event.sender();
  });
  if (!known && others_.size() < kMaxOthers) others_.push_back({event.message, event.sender()});
}

void Absence::follow(const Message& message) {
  if (!message.call.empty()) awaited_ = message.awaited;
}

void Absence::clear(Side taken_from) {
  others_.clear();
  hint_.clear();
  // What the network sends may be the very thing that did not arrive.
  if (taken_from == Side::ue) cause_.clear();
}

/// The first that this side sent, since the rest may follow from it, and those most akin to the
/// step's.
std::string Absence::sent_by(Side side, const Step& step) const {
  auto others = others_;
  std::erase_if(others, [&](const Other& other) {
    const bool in_hint =
        hinted() && side == step.pattern.sender && step.pattern.names(*other.message);
    return other.sender != side || in_hint;
  });
  if (others.empty()) return {};
  std::ranges::stable_sort(others.begin() + 1, others.end(), std::greater{},
                           [&](const Other& other) { return kinship(step, *other.message); });
  Strings summaries;
  for (const auto& other : others) {
    if (summaries.size() < kOthersShown)
      summaries.push_back(readable(other.message->summary(), 200));
  }
  return concat({side == Side::ue ? "the UE sent " : "the network sent ", join(summaries),
                 others.size() > kOthersShown ? " and more" : ""});
}

std::string Absence::details(const Step& step) const {
  Strings parts;
  if (network_waits() && step.pattern.sender == Side::network)
    parts.push_back("the network waits for " + awaited_);
  if (explained()) parts.push_back(cause_);
  if (hinted()) parts.push_back(hint_);
  const auto own = step.pattern.sender;
  for (const auto side : {own, own == Side::ue ? Side::network : Side::ue}) {
    if (auto sent = sent_by(side, step); !sent.empty()) parts.push_back(std::move(sent));
  }
  return parts.empty() ? "" : "; " + join(parts, "; ");
}

std::string Absence::account(const Step& step, Duration waited) const {
  const auto more = details(step);
  return fmt::format("{} within {}{}", more.empty() ? "nothing came" : "it did not come",
                     format_duration(waited), more);
}

}  // namespace fakeims
