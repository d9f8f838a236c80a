#pragma once

// Reading goes on past a mistake, so that the user hears of all of them at once.

#include <functional>
#include <vector>

#include "fakeims/base/node.hpp"

namespace fakeims {

/// Several mistakes, in the order of their files. As an InputError it is the first of them.
class InputErrors : public InputError {
 public:
  InputErrors(std::vector<InputError> all, bool ends_reading)
      : InputError(all.at(0)), all_(std::move(all)), ends_reading_(ends_reading) {}

  const std::vector<InputError>& all() const { return all_; }
  bool ends_reading() const { return ends_reading_; }

 private:
  std::vector<InputError> all_;
  bool ends_reading_;
};

/// A line for each mistake that the error stands for, and for each only once.
Strings mistake_lines(const InputError& error);

/// For a limit on size, past which the rest of a file is not read.
[[noreturn]] void stop_reading(const Place& place, const std::string& message);

class Mistakes {
 public:
  /// Keeps what `read` throws, and says whether it threw nothing.
  template <typename Read>
  bool attempt(const Read& read) {
    try {
      read();
      return true;
    } catch (const InputError& error) {
      add(error);
      return false;
    }
  }

  /// Throws all that it has if the error ends the reading, or if there are too many.
  void add(const InputError& error);
  void add(const Place& place, const std::string& message) { add(InputError(place, message)); }
  /// From now on a mistake at this place only follows from an earlier one, and is not kept.
  void excuse(const Place& place) { excused_.push_back(place.text()); }

  bool empty() const { return found_.empty(); }
  /// Throws InputErrors, unless it is empty.
  void raise() const {
    if (!empty()) throw InputErrors(in_order(), false);
  }

 private:
  std::vector<InputError> in_order() const;

  std::vector<InputError> found_;
  Strings excused_;
};

/// Calls each in turn, and then throws the mistakes of all.
template <typename... Reads>
void read_all(const Reads&... reads) {
  Mistakes mistakes;
  (mistakes.attempt(reads), ...);
  mistakes.raise();
}

template <typename Items, typename Read>
void read_each(const Items& items, const Read& read) {
  Mistakes mistakes;
  for (const auto& item : items) mistakes.attempt([&] { read(item); });
  mistakes.raise();
}

/// Reads a map whose keys are among `names`. Any other key is a mistake; `read` then gets a copy
/// that has the key as it was probably meant, or else lacks it.
void read_map(const Node& map, const Strings& names, const std::function<void(const Node&)>& read);

}  // namespace fakeims
