#include "fakeims/core/message.hpp"

#include "fakeims/base/utf8.hpp"

namespace fakeims {

namespace {

constexpr std::string_view kOfRequest = "request.";

template <typename Ask>
auto asking(const Facts& facts, Ask ask) {
  try {
    return ask();
  } catch (...) {
    throw PluginFault::current(facts.plugin);
  }
}

}  // namespace

PluginFault PluginFault::current(std::string_view plugin) {
  const auto named = [&](std::string_view what) {
    return PluginFault("plugin '" + std::string(plugin) + "' threw: " + readable(what, 300));
  };
  try {
    throw;
  } catch (const PluginFault& fault) {
    return fault;
  } catch (const std::exception& error) {
    return named(error.what());
  } catch (...) {
    return named("an exception of an unknown type");
  }
}

Strings Message::shown_field(std::string_view id) const {
  try {
    return field(id);
  } catch (const PluginFault&) {
    return {};
  }
}

std::string_view Message::why_unseen(std::string_view id) const {
  if (cause && id.starts_with(kOfRequest)) return cause->why_unseen(id.substr(kOfRequest.size()));
  for (const auto& each : unseen) {
    if (each.id.ends_with('.') ? id.starts_with(each.id) : id == each.id) return each.why;
  }
  return {};
}

Strings Message::field(std::string_view id) const {
  if (id.starts_with(kOfRequest)) {
    return cause ? cause->field(id.substr(kOfRequest.size())) : Strings{};
  }
  for (const auto& known : facts) {
    if (auto values = asking(*known, [&] { return known->field(*this, id); }))
      return std::move(*values);
  }
  return own_field(id);
}

std::optional<Assessment> Message::check(std::string_view id) const {
  for (const auto& known : facts) {
    if (auto assessment = asking(*known, [&] { return known->check(*this, id); }))
      return assessment;
  }
  return std::nullopt;
}

}  // namespace fakeims
