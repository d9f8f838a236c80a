#include "scenario/parsed_files.hpp"

#include <mutex>

#include "fakeims/base/recent.hpp"
#include "fakeims/core/text_file.hpp"
#include "fakeims/core/yaml.hpp"

namespace fakeims {
namespace {

constexpr std::size_t kMaxFiles = 1024;
/// Larger files, and those that aliases make large, are not kept.
constexpr std::size_t kMaxBytes = 65536;
constexpr std::size_t kMaxValues = 5000;

struct Parsed {
  std::string text;
  std::shared_ptr<const Node> root;
};

}  // namespace

std::shared_ptr<const Node> parsed_file(const std::string& path) {
  static std::mutex mutex;
  static Recent<Parsed> kept(kMaxFiles, Duration::max());
  auto text = read_text_file(path);
  const std::lock_guard lock(mutex);
  if (const auto* known = kept.find(path, {}); known != nullptr && known->text == text)
    return known->root;
  auto root = std::make_shared<const Node>(parse_yaml(text, path));
  if (text.size() <= kMaxBytes && count_values(*root) <= kMaxValues)
    kept.store(path, {std::move(text), root}, {});
  return root;
}

}  // namespace fakeims
