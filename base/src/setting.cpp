#include "fakeims/base/setting.hpp"

#include "fakeims/base/mistakes.hpp"

namespace fakeims {

void validate(const Node& value, const Setting& setting) {
  using Type = Setting::Type;
  switch (setting.type) {
    case Type::text:
      value.text();
      break;
    case Type::texts:
      value.texts();
      break;
    case Type::flag:
      value.flag();
      break;
    case Type::number:
      value.number(setting.least, setting.most);
      break;
    case Type::duration:
      value.duration();
      break;
    case Type::endpoint:
      value.endpoint();
      break;
    case Type::choice:
      value.choice(setting.choices);
      break;
    case Type::map:
      validate_keys(value, setting.children);
      break;
    case Type::maps:
      read_each(value.items(), [&](const Node& item) { validate_keys(item, setting.children); });
      break;
    case Type::text_map:
      read_each(value.entries(), [](const Node& entry) { entry.texts(); });
      break;
  }
  if (setting.verify) setting.verify(value);
}

void validate_keys(const Node& map, const std::vector<Setting>& settings) {
  read_map(map, ids_of(settings), [&](const Node& known) {
    read_each(known.entries(),
              [&](const Node& entry) { validate(entry, *find_id(settings, entry.key)); });
  });
}

}  // namespace fakeims
