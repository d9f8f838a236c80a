#pragma once

// Private to the codec: the layout of each message (TS 24.301 8, TS 24.501 8, TS 24.008 9,
// TS 44.018 9, TS 24.007 11).

#include <vector>

#include "nas/pdu.hpp"

namespace fakeims::nas {

struct ElementFormat {
  /// `half` shares its one byte with its IEI. The sizes of the others say what precedes the value.
  enum class Shape { fixed, length, long_length, half };

  std::string_view id;
  Shape shape = Shape::fixed;
  /// 0 for a mandatory element, which has none.
  unsigned iei = 0;
  /// The size of a fixed value, or the least size of another.
  std::size_t size = 0;
};

struct Format {
  enum class Sender { ue, network, mostly_ue, mostly_network };

  std::string_view id;
  Layer layer;
  unsigned type;
  Sender sender;
  std::vector<ElementFormat> elements;

  bool goes(bool uplink) const { return sender != (uplink ? Sender::network : Sender::ue); }
};

/// Those of EPS and of the CS cells.
const std::vector<Format>& formats();
const std::vector<Format>& formats_5gs();

}  // namespace fakeims::nas
