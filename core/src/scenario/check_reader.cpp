#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "decimal.hpp"
#include "scenario/readers.hpp"

namespace fakeims {
namespace {

using Test = Check::Test;

constexpr int kMaxIncludeDepth = 4;

struct TestName {
  std::string_view id;
  Test test;
  std::string_view words;
};

constexpr std::array<TestName, 9> kTests{{{"is", Test::is, "is"},
                                          {"is-not", Test::is_not, "is not"},
                                          {"matches", Test::matches, "matches"},
                                          {"has", Test::has, "has"},
                                          {"lacks", Test::lacks, "lacks"},
                                          {"above", Test::above, "is above"},
                                          {"below", Test::below, "is below"},
                                          {"near", Test::near, "is near"},
                                          {"present", Test::present, "is"}}};

/// The text, with each `${field}` in its own spelling.
std::string read_template(const Vocabulary& vocabulary, const Node& node) {
  std::string result;
  std::string_view rest = node.text();
  for (auto start = rest.find("${"); start != std::string::npos; start = rest.find("${")) {
    const auto end = rest.find('}', start);
    if (end == std::string::npos) node.fail("this ${ is not closed");
    result += rest.substr(0, start + 2);
    result += read_field(vocabulary, rest.substr(start + 2, end - start - 2), node.place).id;
    rest.remove_prefix(end);
  }
  return result += rest;
}

std::string read_operand(const Vocabulary& vocabulary, const Node& operand, const FieldSpec& spec,
                         Test test) {
  auto text = read_template(vocabulary, operand);
  if (text.find("${") != std::string::npos) return text;
  if (!spec.choices.empty() && test != Test::matches) operand.choice(spec.choices);
  const bool numeric = test == Test::below || test == Test::near ||
                       (spec.kind == FieldSpec::Kind::number && test != Test::matches);
  if (numeric && !parse_decimal(text)) operand.fail("this must be a number, such as 48.25");
  return spec.kind == FieldSpec::Kind::flag ? flag_value(operand.flag())[0] : text;
}

void read_operands(const Vocabulary& vocabulary, const Node& value, const FieldSpec& spec,
                   const TestName& name, Check& check) {
  if (check.test != Test::named) value.fail_at_key("a check has only one test");
  check.test = name.test;
  if (name.test == Test::present) {
    if (!value.flag()) check.test = Test::absent;
    check.expected = check.field + (value.flag() ? " is present" : " is absent");
    return;
  }
  read_each(read_values(value), [&](const Node* operand) {
    check.operands.push_back(read_operand(vocabulary, *operand, spec, name.test));
  });
  const bool all = name.test == Test::has || name.test == Test::lacks;
  check.expected =
      concat({check.field, " ", name.words, " ", join(check.operands, all ? " and " : " or ")});
}

void read_tolerance(const Node& node, Check& check) {
  if (check.test != Test::near) {
    if (const auto* by = node.find("by")) by->fail_at_key("'by' goes with 'near'");
    return;
  }
  const auto& by = node.at("by");
  check.by = parse_decimal(by.text()).value_or(-1);
  if (check.by < 0) by.fail("this must be a number that is not negative");
  check.expected += ", by at most " + by.text();
}

void read_own_check(const Vocabulary& vocabulary, const Node& node, Check& check) {
  Mistakes mistakes;
  mistakes.attempt([&] { check.id = node.at("id").text(); });
  FieldSpec spec;
  mistakes.attempt(
      [&] { spec = read_field(vocabulary, node.at("field").text(), node["field"].place); });
  check.field = spec.id;
  check.case_sensitive = spec.kind == FieldSpec::Kind::case_sensitive;
  check.numeric = spec.kind == FieldSpec::Kind::number;
  for (const auto& name : kTests) {
    if (const auto* value = node.find(name.id))
      mistakes.attempt([&] { read_operands(vocabulary, *value, spec, name, check); });
  }
  mistakes.attempt([&] {
    if (check.test == Test::named) node.fail("a check needs one of " + join(ids_of(kTests)));
    read_tolerance(node, check);
  });
  mistakes.raise();
}

void read_named_check(const Vocabulary& vocabulary, const Node& use, Check& check) {
  const auto named = std::ranges::find_if(
      vocabulary.named_checks, [&](const auto& each) { return iequals(each.id, use.text()); });
  if (named == vocabulary.named_checks.end()) {
    use.fail(unknown_name("named check", use.text(), ids_of(vocabulary.named_checks)));
  }
  check = {.id = named->id,
           .clause = named->clause,
           .expected = named->description,
           .field = named->field,
           .layer = named->layer};
}

/// A key that both kinds of check have.
void read_common_key(const Vocabulary& vocabulary, const Node& entry, Check& check) {
  if (entry.key == "expected") check.expected = read_template(vocabulary, entry);
  if (entry.key == "clause") check.clause = entry.text_or(check.clause);
  if (entry.key == "derails") check.derails = entry.flag_or(false);
  if (entry.key == "refused") check.refused = entry.flag_or(false);
  if (entry.key == "follows") check.follows = entry.texts();
  if (entry.key == "if") check.only_if.push_back(read_filter(vocabulary, entry));
  if (entry.key != "warn") return;
  if (entry.kind != Node::Kind::scalar) {
    check.warn_if = read_filter(vocabulary, entry);
  } else if (entry.flag()) {
    check.warn_if = Filter{};
  }
}

/// The keys of a named check and of one with its own test, with further ones.
struct RowKeys {
  explicit RowKeys(Strings further) : named(std::move(further)) {
    named.insert(named.end(), {"if", "warn", "derails", "refused", "follows", "clause"});
    own = named;
    named.emplace_back("use");
    for (const auto& setting : check_settings()) own.push_back(setting.id);
  }

  Strings named;
  Strings own;
};

Check read_row(const Vocabulary& vocabulary, const Node& node, const std::string& clause,
               const RowKeys& keys) {
  Check check{.clause = clause};
  read_map(node, node.find("use") != nullptr ? keys.named : keys.own, [&](const Node& row) {
    Mistakes mistakes;
    const auto* use = row.find("use");
    mistakes.attempt([&] {
      use != nullptr ? read_named_check(vocabulary, *use, check)
                     : read_own_check(vocabulary, row, check);
    });
    for (const auto& entry : row.entries())
      mistakes.attempt([&] { read_common_key(vocabulary, entry, check); });
    mistakes.raise();
  });
  return check;
}

const Strings& table_keys() {
  static const Strings kKeys{"message", "title", "clause", "conditions", "rows"};
  return kKeys;
}

/// Reads one default message under the conditions that a step lists.
class TableReader {
 public:
  /// With no `listed` it reads every row.
  TableReader(Vocabulary& vocabulary, const Node& table, const Node* listed, int depth)
      : vocabulary_(vocabulary), table_(table), all_rows_(listed == nullptr), depth_(depth) {
    table.allow_keys(table_keys());
    for (const auto& condition : table["conditions"].entries()) names_.push_back(condition.key);
    if (listed == nullptr) return;
    read_each(listed->one_or_many(),
              [&](const Node* name) { listed_.push_back(condition(*name).key); });
  }

  std::vector<Check> read() {
    std::vector<Check> checks;
    std::string clause;
    read_all([&] { clause = table_.at("clause").text(); },
             [&] {
               read_each(table_["conditions"].entries(),
                         [&](const Node& each) { verify_condition(each); });
             },
             [&] {
               checks.reserve(table_.at("rows").items().size());
               read_each(table_["rows"].items(),
                         [&](const Node& row) { add_row(row, clause, checks); });
             });
    return checks;
  }

  /// Of two conditions that differ, the later one of the table counts.
  void add_implied(Presumed& presumed) const {
    for (const auto& condition : table_["conditions"].entries()) {
      for (const auto& terms : read_filter(vocabulary_, condition["implies"]).alternatives) {
        for (const auto& [field, values] : terms) {
          if (contains(listed_, condition.key)) presumed[field] = values[0];
        }
      }
    }
  }

 private:
  void verify_condition(const Node& condition) const {
    static const Strings kKeys{"means", "implied-if", "implies"};
    if (!all_rows_) return condition.allow_keys(kKeys);
    read_map(condition, kKeys, [&](const Node& known) {
      read_all([&] { read_filter(vocabulary_, known["implied-if"]); },
               [&] { read_filter(vocabulary_, known["implies"]); });
    });
  }

  void add_row(const Node& row, const std::string& clause, std::vector<Check>& checks) {
    static const RowKeys kKeys({"when", "unless", "include"});
    Check gate;
    bool admitted = true;
    std::vector<Check> rows;
    read_all([&] { admitted = admit(row, gate) || all_rows_; },
             [&] {
               if (!admitted) return;
               if (row["include"].empty()) {
                 rows.push_back(read_row(vocabulary_, row, clause, kKeys));
               } else {
                 rows = include(row);
               }
             });
    for (auto& check : rows) {
      check.only_if.insert(check.only_if.end(), gate.only_if.begin(), gate.only_if.end());
      check.not_if.insert(check.not_if.end(), gate.not_if.begin(), gate.not_if.end());
      checks.push_back(std::move(check));
    }
  }

  const Node& condition(const Node& name) const {
    const auto* found = find_in_any_case(table_["conditions"], name.text());
    if (found == nullptr) {
      name.fail(unknown_name("condition of " + table_["message"].text_or("this message"),
                             name.text(), names_));
    }
    return *found;
  }

  /// A condition holds if the step lists it, or else where its `implied-if` does.
  bool admit(const Node& row, Check& gate) const {
    Mistakes mistakes;
    bool admitted = true;
    for (const bool wanted : {true, false}) {
      for (const Node* name : row[wanted ? "when" : "unless"].one_or_many()) {
        if (!mistakes.attempt([&] { condition(*name); })) continue;
        const Node& named = condition(*name);
        const bool listed = contains(listed_, named.key);
        if (listed || named["implied-if"].empty()) {
          admitted = admitted && listed == wanted;
        } else {
          vocabulary_.charge(named["implied-if"], name->place);
          (wanted ? gate.only_if : gate.not_if)
              .push_back(read_filter(vocabulary_, named["implied-if"]));
        }
      }
    }
    mistakes.raise();
    return admitted;
  }

  std::vector<Check> include(const Node& row) {
    row.allow_keys({"include", "when", "unless", "warn", "follows"});
    const auto& name = row["include"];
    if (depth_ == kMaxIncludeDepth) {
      stop_reading(
          name.place,
          fmt::format("these default messages include each other, or are nested over {} deep",
                      kMaxIncludeDepth));
    }
    const Node nothing;
    const auto& table = vocabulary_.shared_file("messages", name.text(), name.place);
    auto checks =
        TableReader(vocabulary_, table, all_rows_ ? nullptr : &nothing, depth_ + 1).read();
    if (row["warn"].flag_or(false)) {
      for (auto& check : checks) check.warn_if = Filter{};
    }
    for (auto& check : checks)
      std::ranges::copy(row["follows"].texts(), std::back_inserter(check.follows));
    return checks;
  }

  Vocabulary& vocabulary_;
  const Node& table_;
  bool all_rows_;
  int depth_;
  Strings names_;
  Strings listed_;
};

}  // namespace

Check read_check(const Vocabulary& vocabulary, const Node& node, const std::string& clause) {
  static const RowKeys kKeys({});
  return read_row(vocabulary, node, clause, kKeys);
}

void read_conforms(Vocabulary& vocabulary, const Node& node, Step& step) {
  const auto add = [&](const std::string& name, const Place& place, const Node& conditions) {
    TableReader reader(vocabulary, vocabulary.shared_file("messages", name, place), &conditions, 0);
    for (auto& check : reader.read()) step.checks.push_back(std::move(check));
    reader.add_implied(step.presumed);
  };
  if (node.kind != Node::Kind::map) return add(node.text(), node.place, {});
  read_each(node.entries(), [&](const Node& entry) { add(entry.key, entry.key_place, entry); });
}

std::vector<Check> read_all_rows(Vocabulary& vocabulary, const Node& table) {
  std::vector<Check> checks;
  read_map(table, table_keys(),
           [&](const Node& known) { checks = TableReader(vocabulary, known, nullptr, 0).read(); });
  return checks;
}

}  // namespace fakeims
