#pragma once

// The notation of the tables of formats (TS 24.007 11.2.1.1).

#include "nas/formats.hpp"

namespace fakeims::nas::notation {

using Shape = ElementFormat::Shape;

inline ElementFormat v(std::string_view id, std::size_t size = 1) {
  return {id, Shape::fixed, 0, size};
}
inline ElementFormat lv(std::string_view id, std::size_t least = 1) {
  return {id, Shape::length, 0, least};
}
inline ElementFormat lve(std::string_view id, std::size_t least = 3) {
  return {id, Shape::long_length, 0, least};
}
inline ElementFormat tv(unsigned iei, std::string_view id, std::size_t size) {
  return {id, Shape::fixed, iei, size};
}
inline ElementFormat tlv(unsigned iei, std::string_view id) { return {id, Shape::length, iei}; }
inline ElementFormat tlve(unsigned iei, std::string_view id) {
  return {id, Shape::long_length, iei};
}
inline ElementFormat half(unsigned iei, std::string_view id) { return {id, Shape::half, iei}; }

}  // namespace fakeims::nas::notation
