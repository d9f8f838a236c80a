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

/// Refuses a DOCTYPE, and with it every entity, and nesting past kMaxDepth.
Result<Document> parse(std::string_view text);
std::string write(const pugi::xml_document& document);

std::string_view local_name(pugi::xml_node element);
std::string_view namespace_of(pugi::xml_node element);

/// The elements of this local name below `root`, in document order. An empty `space` is any.
std::vector<pugi::xml_node> descendants(pugi::xml_node root, std::string_view name,
                                        std::string_view space = {});
/// The trimmed text of the first such element, or empty.
std::string text_of(pugi::xml_node root, std::string_view name);

}  // namespace fakeims::body::xml
