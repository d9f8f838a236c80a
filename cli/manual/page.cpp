#include "manual/page.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/utf8.hpp"

namespace fakeims::cli {
namespace {

constexpr std::size_t kPageWidth = 100;
constexpr std::size_t kLongestParagraph = 20'000;

}  // namespace

void Page::title(const std::string& id, const std::string& text) {
  gap();
  item(id, text, std::min<std::size_t>(id.size() + 2, 40), Terminal::Colour::bold);
}

void Page::heading(const std::string& text) {
  gap();
  item("", text, 0, Terminal::Colour::bold);
}

void Page::text(const std::string& text, std::size_t indent) { item("", text, indent); }

void Page::item(const std::string& label, const std::string& text, std::size_t column,
                Terminal::Colour colour) {
  auto flat = text;
  std::ranges::replace(flat, '\n', ' ');
  auto line = readable(label);
  if (!line.empty() && line.size() >= column) verbatim(std::exchange(line, {}), colour);
  for (const auto& word : split(readable(flat, kLongestParagraph), ' ')) {
    if (line.size() > column && line.size() + 1 + word.size() > kPageWidth)
      verbatim(std::exchange(line, {}), colour);
    line.resize(line.size() > column ? line.size() + 1 : column, ' ');
    line += word;
  }
  if (!line.empty()) verbatim(line, colour);
}

void Page::verbatim(const std::string& text, Terminal::Colour colour) {
  empty_ = false;
  terminal_.line(readable(text), colour);
}

void Page::gap() {
  if (!empty_) terminal_.line("");
}

std::string sentence(std::string_view text) {
  text = trim(text);
  return concat({text, text.empty() || text.ends_with('.') ? "" : "."});
}

std::string listed(Strings items, std::string_view last) {
  if (items.size() < 2) return join(items);
  const auto end = std::move(items.back());
  items.pop_back();
  return concat({join(items), " ", last, " ", end});
}

std::string flow_text(const Node& node) {
  const bool is_map = node.kind == Node::Kind::map;
  if (!is_map && node.kind != Node::Kind::list) return node.scalar.empty() ? "\"\"" : node.scalar;
  Strings parts;
  for (const auto& child : node.children)
    parts.push_back((is_map ? child.key + ": " : "") + flow_text(child));
  return concat({is_map ? "{" : "[", join(parts), is_map ? "}" : "]"});
}

std::string with_placeholders(std::string text) {
  for (auto start = text.find("${"); start != std::string::npos; start = text.find("${", start)) {
    const auto end = text.find('}', start);
    if (end == std::string::npos) break;
    text[end] = '>';
    text.replace(start, 2, "<");
  }
  return text;
}

std::string demand_of(const Check& check) {
  auto text = with_placeholders(check.expected);
  for (const auto& filter : check.only_if) text += fmt::format(" (if {})", filter.text());
  for (const auto& filter : check.not_if) text += fmt::format(" (unless {})", filter.text());
  if (!check.warn_if) return sentence(text);
  const auto where = check.warn_if->text();
  return sentence(text) + " This only warns" + (where.empty() ? "." : " if " + where + ".");
}

std::string meaning_of(const Node& condition) {
  auto text = sentence(condition["means"].text_or("Its file does not say what it means"));
  if (const auto* implied = condition.find("implied-if"))
    text += " It holds by itself for a message with " + flow_text(*implied) + ".";
  return text;
}

}  // namespace fakeims::cli
