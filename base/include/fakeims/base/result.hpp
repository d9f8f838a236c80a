#pragma once

#include <string>
#include <utility>
#include <variant>

namespace fakeims {

/// Why something could not be done, in words for the user.
struct Error {
  std::string message;
};

/// A value, or the reason that there is none. Bad input is ordinary, so parsers return this.
template <typename T>
class [[nodiscard]] Result {
 public:
  Result(T value) : state_(std::move(value)) {}
  Result(Error error) : state_(std::move(error)) {}

  explicit operator bool() const { return state_.index() == 0; }
  T& operator*() { return std::get<0>(state_); }
  const T& operator*() const { return std::get<0>(state_); }
  T* operator->() { return &std::get<0>(state_); }
  const T* operator->() const { return &std::get<0>(state_); }
  const std::string& error() const { return std::get<1>(state_).message; }

 private:
  std::variant<T, Error> state_;
};

}  // namespace fakeims
