#include "fakeims/base/random.hpp"

#include "fakeims/base/text.hpp"

namespace fakeims {

std::uint64_t Random::next() {
  std::uint64_t value = state_ += 0x9e3779b97f4a7c15;
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
  return value ^ (value >> 31);
}

std::string Random::bytes(std::size_t count) {
  std::string result(count, '\0');
  std::uint64_t pool = 0;
  for (std::size_t i = 0; i < count; ++i, pool >>= 8) {
    if (i % 8 == 0) pool = next();
    result[i] = static_cast<char>(pool & 0xff);
  }
  return result;
}

std::string Random::token(std::size_t digits) { return to_hex(bytes(digits / 2)); }

}  // namespace fakeims
