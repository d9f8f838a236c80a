#include "judge/absence.hpp"

#include <fmt/core.h>

#include <algorithm>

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
  std::erase_if(others_, [&](const Other& other) {
    return other.message->name == message.name && other.sender == event.sender();
  });
  if (others_.size() == kMaxOthers) others_.erase(others_.begin());
  others_.push_back({event.message, event.sender()});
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

Strings Absence::others_for(const Step& step) const {
  auto others = others_;
  std::erase_if(others, [&](const Other& other) {
    if (other.sender == step.pattern.sender) return hinted() && step.pattern.names(*other.message);
    return !other.message->concludes && kinship(step, *other.message) == 0;
  });
  std::ranges::stable_sort(others, std::greater{},
                           [&](const Other& other) { return kinship(step, *other.message); });
  others.resize(std::min(others.size(), kOthersShown));
  Strings texts;
  for (const auto side : {Side::ue, Side::network}) {
    Strings summaries;
    for (const auto& [message, sender] : others) {
      if (sender == side) summaries.push_back(printable(message->summary(), 200));
    }
    if (!summaries.empty())
      texts.push_back((side == Side::ue ? "the UE sent " : "the network sent ") + join(summaries));
  }
  return texts;
}

std::string Absence::details(const Step& step) const {
  Strings parts;
  if (network_waits() && step.pattern.sender == Side::network)
    parts.push_back("the network waits for " + awaited_);
  if (explained()) parts.push_back(cause_);
  if (hinted()) parts.push_back(hint_);
  std::ranges::copy(others_for(step), std::back_inserter(parts));
  return parts.empty() ? "" : "; " + join(parts, "; ");
}

std::string Absence::account(const Step& step, Duration waited) const {
  const auto more = details(step);
  return fmt::format("{} within {}{}", more.empty() ? "nothing came" : "it did not come",
                     format_duration(waited), more);
}

}  // namespace fakeims
