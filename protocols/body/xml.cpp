#include "body/xml.hpp"

#include <fmt/core.h>

#include <set>

#include "fakeims/base/text.hpp"

namespace fakeims::body::xml {
namespace {

struct Guard : pugi::xml_tree_walker {
  std::string problem;

  bool for_each(pugi::xml_node& node) override {
    if (node.type() == pugi::node_doctype) problem = "a DOCTYPE is not accepted";
    if (node.type() == pugi::node_element && depth() >= kMaxDepth) {
      problem = fmt::format("nested over {} deep", kMaxDepth);
    }
    std::set<std::string_view> names;
    for (const auto attribute : node.attributes()) {
      if (!names.insert(attribute.name()).second) problem = "an element has an attribute twice";
    }
    return problem.empty();
  }
};

struct StringWriter : pugi::xml_writer {
  std::string text;

  void write(const void* data, std::size_t size) override {
    text.append(static_cast<const char*>(data), size);
  }
};

void collect(std::vector<pugi::xml_node>& found, pugi::xml_node parent, std::string_view name,
             std::string_view space) {
  for (const auto child : parent.children()) {
    if (child.type() != pugi::node_element) continue;
    if (local_name(child) == name && (space.empty() || namespace_of(child) == space)) {
      found.push_back(child);
    }
    collect(found, child, name, space);
  }
}

}  // namespace

Result<Document> parse(std::string_view text) {
  auto document = std::make_unique<pugi::xml_document>();
  const auto result = document->load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata);
  if (!result) {
    return Error{fmt::format("bad XML at byte {}: {}", result.offset, result.description())};
  }
  Guard guard;
  if (!document->traverse(guard)) return Error{"bad XML: " + guard.problem};
  if (children(*document).size() > 1) return Error{"bad XML: it has a second root"};
  return document;
}

std::string write(const pugi::xml_document& document) {
  StringWriter writer;
  document.save(writer, " ");
  return writer.text;
}

std::string_view local_name(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string_view namespace_of(pugi::xml_node element) {
  const std::string_view name = element.name();
  const auto colon = name.find(':');
  const auto declaration =
      colon == std::string_view::npos ? "xmlns" : "xmlns:" + std::string(name.substr(0, colon));
  for (auto node = element; !node.empty(); node = node.parent()) {
    if (const auto attribute = node.attribute(declaration.c_str())) return attribute.value();
  }
  return {};
}

std::vector<pugi::xml_node> descendants(pugi::xml_node root, std::string_view name,
                                        std::string_view space) {
  std::vector<pugi::xml_node> found;
  collect(found, root, name, space);
  return found;
}

std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const auto child : parent.children()) {
    if (child.type() == pugi::node_element && (name.empty() || local_name(child) == name))
      found.push_back(child);
  }
  return found;
}

std::string text_in(pugi::xml_node element) {
  std::string text;
  for (const auto child : element.children()) {
    if (child.type() != pugi::node_element) text += child.value();
  }
  return std::string(trim(text));
}

std::string text_of(pugi::xml_node root, std::string_view name) {
  const auto found = descendants(root, name);
  return found.empty() ? std::string{} : std::string(trim(found[0].child_value()));
}

}  // namespace fakeims::body::xml
