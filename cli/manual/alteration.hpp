#pragma once

// Changes to what a UE sends, by which the proofs make a check fail.

#include <functional>
#include <memory>
#include <optional>
#include <regex>

#include "fakeims/base/node.hpp"
#include "fakeims/core/runtime.hpp"

namespace fakeims::cli {

/// In each message that `pick` finds, the first `find` becomes `put`. What is not SIP is seen as
/// hex.
struct Alteration {
  std::regex pick;
  std::regex find;
  std::string put;
  /// `<kept>` in `put` is the first group of what this last found.
  std::optional<std::regex> keep{};
  /// Every `find` becomes `put`.
  bool everywhere = false;
  std::string kept{};
  /// How many messages it has changed.
  int made = 0;

  /// From `[PICK, FIND, PUT, KEEP]`.
  static Alteration read(const Node& node);
  bool picks(std::string_view bytes) const;
  std::string apply(std::string_view bytes);
};

/// What a regular expression sees of a message.
std::string searchable_text(std::string_view bytes);

/// The altered SIP message with a Content-Length that has followed its body, unless the alteration
/// was to that header.
std::string with_length_of_body(std::string_view original, std::string altered);

/// Gives the bytes that leave in place of these.
using Alter = std::function<std::string(std::string_view)>;
/// The datagrams for which it gives an address leave from there, with their port. It may be empty.
using Move = std::function<std::optional<Address>(std::string_view)>;

/// `inner`, with ports that alter what they send. It must outlive its ports.
std::unique_ptr<Runtime> make_altering_runtime(Runtime& inner, Alter alter, Move move);

}  // namespace fakeims::cli
