#pragma once

#include <map>
#include <set>
#include <string>

#include "fakeims/core/outline.hpp"
#include "manual/page.hpp"

namespace fakeims::cli {

/// Prints steps as sentences under their numbers, and remembers the terms that they use.
class StepList {
 public:
  StepList(Page& page, const Plugins& plugins, const Outline& outline);

  void print(const WrittenStep& written, std::size_t depth = 0);
  void note_fields(const Filter& filter);
  /// What each default message, condition and field means that has been named so far.
  void print_terms();

 private:
  void line(const std::string& label, const std::string& text, std::size_t depth);
  void print_procedure(const WrittenStep& written, std::size_t depth);
  void print_branches(const WrittenStep& written, std::size_t depth);
  void print_checks(const Node& node, const Step& step, std::size_t depth);

  std::string named(const Pattern& pattern);
  std::string step_at(std::size_t index) const;
  std::string expectation(const Node& node, const Step& step);
  std::string ban(const Step& step);
  std::string order(const Step& step) const;
  std::string conformance(const Node& conforms);

  Page& page_;
  const Plugins& plugins_;
  const Outline& outline_;
  std::size_t column_ = 0;
  /// Each default message, with its conditions in lower case.
  std::map<std::string, std::set<std::string>> conditions_;
  std::set<std::string> fields_;
};

}  // namespace fakeims::cli
