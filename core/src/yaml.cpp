#include "fakeims/core/yaml.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <sstream>

#include "fakeims/base/secret.hpp"
#include "fakeims/core/text_file.hpp"
#include "fakeims/core/yaml_mistakes.hpp"
#include "yaml_layout.hpp"

namespace fakeims {
namespace {

std::size_t depth_of(const Node& node) {
  std::size_t deepest = 0;
  for (const auto& child : node.children) deepest = std::max(deepest, depth_of(child));
  return deepest + 1;
}

/// Builds nodes from the parser's events, since yaml-cpp's own tree hides duplicate keys and has
/// no limits.
class Builder final : public YAML::EventHandler {
 public:
  Builder(Place file, std::string_view text, Mistakes& mistakes)
      : file_(std::move(file)), text_(text), mistakes_(mistakes) {
    root_.place = {file_.file, 1, 1};
  }

  Node take_root() { return std::move(root_); }
  Place place(const YAML::Mark& mark) const { return {file_.file, mark.line + 1, mark.column + 1}; }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add({.place = place(mark), .scalar = spelled_null(mark)}, anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    add(Node::of(value, place(mark)), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) throw InputError(place(mark), "this alias lies inside its anchor");
    charge(found->second, place(mark));
    limit_depth(depth_of(found->second), place(mark));
    add(found->second, 0);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    begin(Node::Kind::list, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    begin(Node::Kind::map, mark, anchor);
  }
  void OnSequenceEnd() override { end(); }
  void OnMapEnd() override { end(); }

 private:
  struct Open {
    Node node;
    YAML::anchor_t anchor = 0;
    std::optional<Node> key;
    std::set<std::string> keys;
    bool key_is_duplicate = false;
  };

  /// The mark of a missing value is that of whatever follows it, such as the next key.
  std::string spelled_null(const YAML::Mark& mark) const {
    const auto word = text_.substr(std::min<std::size_t>(mark.pos, text_.size()), 5);
    const bool spelled = iequals(word.substr(0, word.find_first_of(" \t\n,]}")), "null");
    return std::string(spelled ? word.substr(0, 4) : "");
  }

  void charge(const Node& copied, const Place& where) {
    copied_values_ += count_values(copied);
    if (copied_values_ > kMaxAliasValues) {
      throw InputError(where, fmt::format("aliases expand to over {} values", kMaxAliasValues));
    }
  }

  void limit_depth(std::size_t more, const Place& where) const {
    if (open_.size() + more > kMaxYamlDepth) {
      throw InputError(where, fmt::format("this is nested over {} deep", kMaxYamlDepth));
    }
  }

  void begin(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    limit_depth(1, place(mark));
    open_.push_back({{.kind = kind, .place = place(mark)}, anchor});
  }

  void end() {
    auto closed = std::move(open_.back());
    open_.pop_back();
    add(std::move(closed.node), closed.anchor);
  }

  void add(Node node, YAML::anchor_t anchor) {
    if (anchor != 0) {
      charge(node, node.place);
      anchors_[anchor] = node;
    }
    if (open_.empty()) return set_root(std::move(node));
    auto& parent = open_.back();
    if (parent.node.kind == Node::Kind::map) {
      if (!parent.key) return begin_entry(parent, std::move(node));
      node.key = std::move(parent.key->scalar);
      node.key_place = parent.key->place;
      // The parser places a missing value at whatever follows it.
      if (node.empty()) node.place = node.key_place;
      parent.key.reset();
      if (parent.key_is_duplicate) return;
    }
    if (++values_ > kMaxYamlValues) {
      node.fail(fmt::format("the file has over {} values", kMaxYamlValues));
    }
    parent.node.children.push_back(std::move(node));
  }

  void begin_entry(Open& map, Node key) {
    if (key.kind != Node::Kind::scalar) key.fail("a key must be a plain word");
    map.key_is_duplicate = !map.keys.insert(key.scalar).second;
    if (map.key_is_duplicate) {
      mistakes_.add(key.place, fmt::format("duplicate key '{}'", without_secret(key.scalar)));
    }
    if (map.keys.size() > kMaxYamlKeys) {
      key.fail(fmt::format("this map has over {} keys", kMaxYamlKeys));
    }
    map.key = std::move(key);
  }

  void set_root(Node node) {
    if (node.empty()) return;
    if (!root_.empty()) node.fail("a second YAML document starts here; a file holds only one");
    root_ = std::move(node);
  }

  Place file_;
  std::string_view text_;
  Mistakes& mistakes_;
  Node root_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  std::size_t values_ = 0;
  std::size_t copied_values_ = 0;
};

/// What follows a colon in yaml-cpp's messages is from the file, and may be part of a password.
std::string cause_of(const YAML::Exception& error) {
  return printable(error.msg.substr(0, error.msg.find(':')), 120);
}

Node parse_decoded(std::string_view decoded, const Place& file, Mistakes& mistakes) {
  const auto text = with_plain_layout(decoded, file);
  Builder builder(file, text, mistakes);
  std::istringstream stream(text);
  try {
    YAML::Parser parser(stream);
    // A stray comma makes yaml-cpp report empty documents for ever.
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents == 8) throw InputError({file.file, 1, 1}, "this is not one YAML document");
    }
  } catch (const YAML::Exception& error) {
    throw InputError(builder.place(error.mark), "bad YAML: " + cause_of(error));
  }
  return builder.take_root();
}

Node parse_decoded(std::string_view decoded, const Place& file) {
  Mistakes mistakes;
  auto root = parse_decoded(decoded, file, mistakes);
  mistakes.raise();
  return root;
}

}  // namespace

std::size_t count_values(const Node& node) {
  std::size_t count = 1 + (node.scalar.size() + node.key.size()) / 256;
  for (const auto& child : node.children) count += count_values(child);
  return count;
}

Node parse_yaml(const std::string& text, const std::string& file_name) {
  const auto file = Place::whole(file_name);
  return parse_decoded(decode_text(text, file), file);
}

Node load_yaml(const std::string& path) {
  return parse_decoded(read_text_file(path), Place::whole(path));
}

Node load_yaml(const std::string& path, Mistakes& mistakes) {
  return parse_decoded(read_text_file(path), Place::whole(path), mistakes);
}

}  // namespace fakeims
