#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "sms/alphabet.hpp"

namespace fakeims::sms {

/// Takes the fields of a message in turn. It keeps the first error, and gives zeros after it.
class Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  std::string_view take(std::size_t size, std::string_view field) {
    if (rest_.size() < size) refuse("it is cut off in its " + std::string(field));
    const auto value = rest_.substr(0, size);
    rest_.remove_prefix(value.size());
    return value;
  }
  std::uint8_t take_octet(std::string_view field) { return octet_at(take(1, field), 0); }
  /// A value that follows its length.
  std::string_view take_counted(std::string_view field) { return take(take_octet(field), field); }

  void refuse(std::string reason) {
    if (error_.empty()) error_ = std::move(reason);
    rest_ = {};
  }

  std::size_t left() const { return rest_.size(); }
  const std::string& error() const { return error_; }

 private:
  std::string_view rest_;
  std::string error_;
};

}  // namespace fakeims::sms
