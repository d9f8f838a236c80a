#include "judge/checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "decimal.hpp"
#include "fakeims/core/decoder.hpp"

namespace fakeims {
namespace {

using Test = Check::Test;

constexpr double kRounding = 1e-9;

/// Each text that `${field}` can make of a template: several if the field has several values.
/// With none, `unknown` names the field that is absent.
Strings expand(std::string_view text, const FieldSource& fields, std::string& unknown) {
  const auto start = text.find("${");
  if (start == std::string_view::npos) return {std::string(text)};
  const auto end = text.find('}', start);
  const auto name = text.substr(start + 2, end - start - 2);
  auto values = fields(name);
  if (values.empty()) unknown = name;
  if (start == 0 && end + 1 == text.size()) return values;
  Strings results;
  for (const auto& rest : expand(text.substr(end + 1), fields, unknown)) {
    for (const auto& value : values) {
      results.push_back(concat({text.substr(0, start), value, rest}));
    }
  }
  return results;
}

std::string in_words(std::string_view text, const FieldSource& fields) {
  const auto start = text.find("${");
  if (start == std::string_view::npos) return std::string(text);
  const auto end = text.find('}', start);
  const auto name = text.substr(start + 2, end - start - 2);
  const auto values = fields(name);
  return concat({text.substr(0, start),
                 values.empty() ? fmt::format("({})", name) : join(values, " or "),
                 in_words(text.substr(end + 1), fields)});
}

bool compare(const Check& check, const std::string& value, const std::string& wanted) {
  if (check.test == Test::matches) return glob_matches(wanted, value);
  const bool orders =
      check.test == Test::above || check.test == Test::below || check.test == Test::near;
  if (!orders && !check.numeric)
    return check.case_sensitive ? value == wanted : iequals(value, wanted);
  const auto number = parse_decimal(value);
  const auto limit = parse_decimal(wanted);
  if (!number || !limit) return false;
  if (check.test == Test::above) return *number > *limit;
  if (check.test == Test::below) return *number < *limit;
  // 48.3 is 0.1 from 48.2, though not as binary fractions.
  return std::abs(*number - *limit) <= check.by + kRounding;
}

bool holds(const Check& check, const Strings& values, const std::vector<Strings>& operands) {
  const auto fits = [&](const std::string& value, const Strings& operand) {
    return std::ranges::any_of(operand,
                               [&](const auto& wanted) { return compare(check, value, wanted); });
  };
  const auto value_is_wanted = [&](const std::string& value) {
    return std::ranges::any_of(operands, [&](const auto& operand) { return fits(value, operand); });
  };
  const auto operand_is_there = [&](const Strings& operand) {
    return std::ranges::any_of(values, [&](const auto& value) { return fits(value, operand); });
  };
  switch (check.test) {
    case Test::present:
      return !values.empty();
    case Test::absent:
      return values.empty();
    case Test::has:
      return std::ranges::all_of(operands, operand_is_there);
    case Test::lacks:
    case Test::is_not:
      return std::ranges::none_of(operands, operand_is_there);
    default:
      return !values.empty() && std::ranges::all_of(values, value_is_wanted);
  }
}

std::string_view why_unseen(std::string_view id, const FieldSource& fields) {
  const bool declared = id.starts_with("ue.") && fields.declared.contains(id.substr(3));
  return declared ? std::string_view{} : fields.message.why_unseen(id);
}

/// Whether a filter holds; and, where that depends on a field that is unseen, why it is open.
struct Truth {
  bool holds = false;
  std::string_view open{};
};

Truth truth_of(const Filter& filter, const FieldSource& fields) {
  if (fields.message.unseen.empty() || filter.alternatives.empty()) return {filter.holds(fields)};
  Truth truth;
  for (const auto& terms : filter.alternatives) {
    Filter seen{{{}}};
    std::string_view open;
    for (const auto& term : terms) {
      const auto why = why_unseen(term.field, fields);
      const bool known = why.empty() || why == kMadeUpPath;
      if (known) seen.alternatives[0].push_back(term);
      if (!known) open = why;
    }
    if (!seen.holds(fields)) continue;
    if (open.empty()) return {true};
    truth.open = open;
  }
  return truth;
}

/// Why the check's field, or one in its operands, is unseen; empty if none is.
std::string_view why_unseen(const Check& check, const FieldSource& fields) {
  auto why = why_unseen(check.test == Test::named ? check.id : check.field, fields);
  for (const std::string_view operand : check.operands) {
    for (auto start = operand.find("${"); why.empty() && start != std::string_view::npos;
         start = operand.find("${", start + 2)) {
      why = why_unseen(operand.substr(start + 2, operand.find('}', start) - start - 2), fields);
    }
  }
  return why;
}

Assessment assess(const Check& check, const FieldSource& fields, Words words) {
  if (check.test == Test::named) {
    return fields.message.check(check.id).value_or(
        Assessment{Outcome::not_observed, "this check does not apply to " + fields.message.name});
  }
  std::vector<Strings> operands;
  for (const auto& operand : check.operands) {
    std::string unknown;
    operands.push_back(expand(operand, fields, unknown));
    if (!unknown.empty()) return {Outcome::not_observed, "the wire did not show " + unknown};
  }
  const auto values = fields(check.field);
  const bool passes = holds(check, values, operands);
  if (passes && words == Words::unless_passed) return {};
  auto actual = fields.message.excerpt(check.field);
  if (actual.empty()) actual = check.field + " is " + (values.empty() ? "absent" : join(values));
  return Assessment::of(passes, std::move(actual));
}

}  // namespace

bool surely_holds(const Filter& filter, const FieldSource& fields) {
  return truth_of(filter, fields).holds;
}

std::optional<Finding> evaluate(const Check& check, const FieldSource& fields, Words words) {
  std::string_view unseen;
  for (const bool wanted : {true, false}) {
    for (const auto& filter : wanted ? check.only_if : check.not_if) {
      const auto [holds, open] = truth_of(filter, fields);
      if (open.empty() && holds != wanted) return std::nullopt;
      if (!open.empty()) unseen = open;
    }
  }
  if (unseen.empty() && fields.message.frame != 0) unseen = why_unseen(check, fields);
  auto [outcome, actual] = unseen.empty() ? assess(check, fields, words)
                                          : Assessment{Outcome::not_observed, std::string(unseen)};
  if (outcome == Outcome::pass && words == Words::unless_passed) return Finding{check.id};
  if (outcome == Outcome::fail && check.warn_if && check.warn_if->holds(fields)) {
    outcome = Outcome::warn;
  }
  return Finding{.id = check.id,
                 .outcome = outcome,
                 .clause = check.clause,
                 .expected = in_words(check.expected, fields),
                 .actual = std::move(actual),
                 .field = check.field};
}

}  // namespace fakeims
