#include "formats/records.hpp"

#include <algorithm>

#include "fakeims/base/text.hpp"
#include "formats/damage.hpp"
#include "layers.hpp"

namespace fakeims::capture {

std::unique_ptr<Records> Records::open(Input& input) {
  if (input.at_end()) throw Damage("it is empty");
  if (auto records = open_pcapng(input)) return records;
  if (auto records = open_pcap(input)) return records;
  throw Damage("it begins with '" + printable(input.peek(16)) +
               "'; if Wireshark opens it, convert it with editcap -F pcapng");
}

void Records::note_link(unsigned link) {
  knows_a_link_ = knows_a_link_ || knows_link(link);
  notes_.foreign_link = knows_a_link_ ? std::nullopt : std::optional{link};
}

std::uint64_t Records::field(std::string_view bytes, std::size_t offset, std::size_t size) const {
  std::uint64_t number = 0;
  for (std::size_t index = 0; index < size; ++index) {
    const auto at = offset + (big_endian_ ? index : size - 1 - index);
    number = number << 8 | (at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0U);
  }
  return number;
}

Duration Records::stamp_of(std::int64_t seconds, std::uint64_t microseconds) {
  return std::chrono::seconds(std::clamp<std::int64_t>(seconds, 0, std::int64_t{1} << 33)) +
         Duration(std::min<std::uint64_t>(microseconds, 999'999));
}

}  // namespace fakeims::capture
