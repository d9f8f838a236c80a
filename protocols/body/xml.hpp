#pragma once

// Private to protocols/: guarded XML reading, with names matched by namespace.

#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "fakeims/base/result.hpp"

namespace fakeims::body::xml {

inline constexpr int kMaxDepth = 64;

using Document = std::unique_ptr<pugi::xml_document>;

/// Refuses a DOCTYPE, and with it every entity, nesting past kMaxDepth, and what pugixml lets
/// pass although it is not well formed: a second root and a repeated attribute.
Result<Document> parse(std::string_view text);
std::string write(const pugi::xml_document& document);

std::string_view local_name(pugi::xml_node element);
std::string_view namespace_of(pugi::xml_node element);

/// The elements of this local name below `root`, in document order. An empty `space` is any.
std::vector<pugi::xml_node> descendants(pugi::xml_node root, std::string_view name,
                                        std::string_view space = {});
/// The elements directly below `parent` that have this local name, or any if it is empty.
std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name = {});
/// Its own text, trimmed.
std::string text_in(pugi::xml_node element);
/// The trimmed text of the first descendant of this name, or empty.
std::string text_of(pugi::xml_node root, std::string_view name);

}  // namespace fakeims::body::xml
