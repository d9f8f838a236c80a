#include "fakeims/base/node.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/mistakes.hpp"
#include "fakeims/base/secret.hpp"
#include "fakeims/base/spelling.hpp"
#include "fakeims/base/utf8.hpp"

namespace fakeims {
namespace {

std::string subject(const Node& node) {
  return node.key.empty() ? "this" : fmt::format("'{}'", without_secret(node.key));
}

/// A word that stands alone may be the rest of a password that holds a comma.
std::string unknown_key(const Node& entry, const Strings& names) {
  const auto word = std::string_view(entry.key).substr(0, entry.key.find_first_of(":= "));
  if (!entry.empty() || icontains(names, word) || names.empty()) {
    const auto shown = without_secret(entry.key);
    return unknown_name("key", shown == printable(entry.key, 80) ? entry.key : shown, names);
  }
  const auto hint = suggestion(word, names);
  return fmt::format("unknown key with no value{} A value with a comma needs quotes",
                     hint.empty() ? "." : hint);
}

}  // namespace

Place Place::whole(std::string file) {
  return {std::make_shared<const std::string>(std::move(file))};
}

std::string Place::text() const {
  if (!file) return "fakeims";
  return line == 0 ? *file : fmt::format("{}:{}:{}", *file, line, column);
}

std::string Place::brief() const {
  if (!file) return {};
  return fmt::format("{}:{}", file->substr(file->rfind('/') + 1), line);
}

InputError::InputError(const Place& place, const std::string& message)
    : std::runtime_error(place.text() + ": " + message), place_(place) {}

Node Node::of(std::string value, Place where) {
  return {.kind = Kind::scalar, .place = std::move(where), .scalar = std::move(value)};
}

Node Node::list_of(const Strings& texts) {
  Node list{.kind = Kind::list};
  for (const auto& text : texts) list.children.push_back(of(text));
  return list;
}

Node Node::literal(double number) {
  return {.kind = Kind::scalar, .scalar = fmt::format("{}", number), .is_literal = true};
}

void Node::fail(const std::string& message) const { throw InputError(place, message); }

void Node::fail_at_key(const std::string& message) const { throw InputError(key_place, message); }

const Node* Node::find(std::string_view name) const {
  for (const auto& entry : entries()) {
    if (entry.key == name) return &entry;
  }
  return nullptr;
}

const Node& Node::at(std::string_view name) const {
  const Node* value = find(name);
  if (value == nullptr) fail(fmt::format("'{}' is missing here", name));
  return *value;
}

const Node& Node::operator[](std::string_view name) const {
  static const Node kNothing;
  const Node* value = find(name);
  return value != nullptr ? *value : kNothing;
}

void Node::set(std::string name, Node value) {
  kind = Kind::map;
  std::erase_if(children, [&](const Node& entry) { return entry.key == name; });
  value.key = std::move(name);
  children.push_back(std::move(value));
}

const std::vector<Node>& Node::items() const {
  if (kind != Kind::list && !empty()) fail(subject(*this) + " must be a list");
  return children;
}

const std::vector<Node>& Node::entries() const {
  if (kind != Kind::map && !empty()) fail(subject(*this) + " must be a map of 'key: value'");
  return children;
}

std::vector<const Node*> Node::one_or_many() const {
  if (kind != Kind::list && !empty()) return {this};
  std::vector<const Node*> nodes;
  nodes.reserve(children.size());
  for (const auto& child : children) nodes.push_back(&child);
  return nodes;
}

void Node::allow_keys(const Strings& names) const {
  Mistakes mistakes;
  for (const auto& entry : entries()) {
    if (!contains(names, entry.key)) mistakes.add(entry.key_place, unknown_key(entry, names));
  }
  mistakes.raise();
}

const std::string& Node::text() const {
  if (empty() && scalar.empty()) fail(subject(*this) + " needs a value");
  if (!empty() && kind != Kind::scalar) fail(subject(*this) + " must be a single value");
  return scalar;
}

std::string Node::text_or(std::string_view fallback) const {
  return empty() ? std::string(fallback) : text();
}

Strings Node::texts() const {
  Strings result;
  for (const Node* node : one_or_many()) result.push_back(node->text());
  return result;
}

bool Node::flag() const {
  if (icontains({"true", "yes", "on"}, text())) return true;
  if (icontains({"false", "no", "off"}, text())) return false;
  fail(subject(*this) + " must be true or false");
}

std::uint64_t Node::number(std::uint64_t least, std::uint64_t most) const {
  const bool hex = istarts_with(text(), "0x");
  const auto value = parse_number<std::uint64_t>(text().substr(hex ? 2 : 0), hex ? 16 : 10);
  if (!value || *value < least || *value > most) {
    fail(fmt::format("{} must be a whole number from {} to {}", subject(*this), least, most));
  }
  return *value;
}

Duration Node::duration() const {
  const auto value = parse_duration(text());
  if (!value) fail(subject(*this) + " must be a duration with its unit, such as 10s or 500ms");
  return *value;
}

Endpoint Node::endpoint() const {
  const auto value = Endpoint::parse(text());
  if (!value) {
    fail(fmt::format("'{}' is not ADDR:PORT, such as 127.0.0.1:5060 or [::1]:5060",
                     readable(text(), 80)));
  }
  return *value;
}

std::string Node::choice(const Strings& choices) const {
  for (const auto& each : choices) {
    if (iequals(each, text())) return each;
  }
  fail(fmt::format("{} must be one of {}{}", subject(*this), join(choices),
                   suggestion(text(), choices)));
}

std::string Node::hex_bytes(std::size_t count) const {
  auto digits = text();
  std::ranges::replace_if(
      digits, [](char c) { return c == ':' || c == '-' || c == ',' || c == '\t' || c == '\n'; },
      ' ');
  auto bytes = from_hex(digits);
  if (!bytes || bytes->size() != count) {
    fail(fmt::format("{} must be {} hex digits", subject(*this), count * 2));
  }
  return *bytes;
}

}  // namespace fakeims
