#include "modem/usim.hpp"

#include <fmt/core.h>

namespace fakeims::ue {

std::string Usim::authenticate(const aka::Challenge& challenge) {
  const auto sqn = has_key_ ? aka::open_challenge(keys_, challenge) : std::nullopt;
  if (!sqn) return "mac-failure";
  if (*sqn <= highest_sqn_)
    return "auts=" + to_hex(aka::make_auts(keys_, challenge.rand, highest_sqn_));
  highest_sqn_ = *sqn;
  const auto outputs = aka::compute(keys_, challenge.rand);
  return fmt::format("res={} ck={} ik={}", to_hex(outputs.res), to_hex(outputs.ck),
                     to_hex(outputs.ik));
}

}  // namespace fakeims::ue
