#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace fakeims::packet_core {

/// Reads aligned PER (X.691), as far as the RAN's application protocols need it. Once it has run
/// past the end it gives zeros, and `failed` says so.
class AlignedPer {
 public:
  explicit AlignedPer(std::string_view bytes) : bytes_(bytes) {}

  /// An entry of a ProtocolIE-Container or a ProtocolExtensionContainer.
  struct Field {
    std::uint32_t id = 0;
    std::string value;
  };

  std::uint32_t bits(unsigned count);
  /// These begin at the next whole octet.
  std::string_view octets(std::size_t count);
  std::uint32_t number(std::size_t size);
  /// An open type, or an OCTET STRING of any size.
  std::string counted_octets();
  std::vector<Field> fields(std::size_t count);

  bool failed() const { return failed_; }

 private:
  std::string_view bytes_;
  std::size_t bit_ = 0;
  bool failed_ = false;
};

/// The bits with which an extensible SEQUENCE begins. Its last optional member is iE-Extensions.
struct Preamble {
  bool extended = false;
  std::uint32_t present = 0;

  Preamble(AlignedPer& per, unsigned optionals)
      : extended(per.bits(1) != 0), present(per.bits(optionals)) {}
  bool has_first_of_two() const { return (present & 2) != 0; }
  /// Passes over its iE-Extensions, and the members that later releases have added.
  void skip_rest(AlignedPer& per) const;
};

}  // namespace fakeims::packet_core
