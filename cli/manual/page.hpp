#pragma once

#include <string>
#include <string_view>

#include "fakeims/core/scenario.hpp"
#include "terminal.hpp"

namespace fakeims::cli {

/// Prints text for a reader, wrapped and safe on a terminal whoever wrote it.
class Page {
 public:
  explicit Page(bool verbose) : terminal_(false, verbose) {}

  bool verbose() const { return terminal_.verbose(); }

  /// Both come after an empty line, unless the page is empty.
  void title(const std::string& id, const std::string& text);
  void heading(const std::string& text);
  void text(const std::string& text, std::size_t indent = 2);
  /// The label hangs to the left of the text, which starts at `column`.
  void item(const std::string& label, const std::string& text, std::size_t column,
            Terminal::Colour colour = Terminal::Colour::plain);
  /// One line, which is not wrapped.
  void verbatim(const std::string& text, Terminal::Colour colour = Terminal::Colour::plain);
  void gap();

 private:
  Terminal terminal_;
  bool empty_ = true;
};

/// With a full stop, unless it is empty or has one.
std::string sentence(std::string_view text);
/// `a`, `a and b`, `a, b and c`.
std::string listed(Strings items, std::string_view last = "and");
/// YAML on one line.
std::string flow_text(const Node& node);
/// Each `${field}` becomes `<field>`.
std::string with_placeholders(std::string text);
/// What a check asks for, where it applies, and whether it only warns.
std::string demand_of(const Check& check);
/// What a default message's condition means, and when it holds without being listed.
std::string meaning_of(const Node& condition);

}  // namespace fakeims::cli
