#pragma once

// Every way in which the sweep changes one item of one message.

#include <string>
#include <string_view>
#include <vector>

#include "fakeims/base/text.hpp"

namespace fakeims::test {

struct Mutation {
  /// `header`, `list` for one of its items, `parameter`, `security` for a parameter of sec-agree or
  /// Authorization, `sdp`, `xml`, `msd`, `nas` or `sms`. Each is one test, which keeps them short.
  std::string kind;
  /// Such as `Via;branch`, or `media a=ptime`.
  std::string item;
  /// `remove`, `garble`, `double` or `foreign`.
  std::string way;
  /// The whole message after it.
  std::string bytes;
};
using Mutations = std::vector<Mutation>;

Mutations text_mutations(const std::string& sip);
Mutations msd_mutations(const std::string& sip);
Mutations sms_mutations(const std::string& sip);
Mutations nas_mutations(const std::string& datagram);

}  // namespace fakeims::test
