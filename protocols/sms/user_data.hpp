#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sms/reader.hpp"

namespace fakeims::sms {

inline constexpr std::size_t kMaxUserData = 140;
inline constexpr std::size_t kMaxParts = 255;

/// A short message's place in a concatenated one (TS 23.040 9.2.3.24.1, 9.2.3.24.8).
struct Part {
  unsigned reference = 0;
  unsigned count = 0;
  /// From 1.
  unsigned number = 0;
};

/// TP-DCS and TP-UD (9.2.3.24).
struct UserData {
  std::uint8_t coding = 0;
  /// The information elements, without their total length.
  Bytes header;
  /// Septets or octets, as the coding says.
  Bytes content;

  Alphabet alphabet() const { return alphabet_of(coding); }
  /// Empty for 8-bit data.
  std::string text() const;
  std::optional<Part> part() const;

  /// From TP-UDL to the end of the message.
  static UserData read(Reader& reader, std::uint8_t coding, bool has_header);
  Bytes bytes() const;

  bool operator==(const UserData&) const = default;
};

/// The short messages for a text, in GSM 7-bit if that has all its characters and else in UCS-2.
/// No character is cut in two. None if it takes more than kMaxParts.
std::vector<UserData> segment(std::string_view text, unsigned reference,
                              bool wide_reference = false);

/// Collects the parts of one concatenated message, in any order.
class Reassembly {
 public:
  /// What all parts of a message between these two have in common.
  static std::string key(const Part& part, std::string_view from, std::string_view to);

  void add(const UserData& data);
  bool complete() const { return count_ != 0 && parts_.size() == count_; }
  /// A character that was cut between two parts is whole again.
  std::string text() const;
  /// Of the parts that hold no text.
  Bytes data() const;

 private:
  std::map<unsigned, UserData> parts_;
  std::size_t count_ = 0;
};

}  // namespace fakeims::sms
