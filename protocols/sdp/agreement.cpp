#include "sdp/agreement.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sdp/evs.hpp"
#include "sip/uri.hpp"

namespace fakeims::sdp {
namespace {

std::string stream_types(const Session& session) {
  Strings types;
  for (const auto& media : session.media) types.push_back(media.type);
  return join(types);
}

/// RFC 4867 8.3.1: the packing is the same both ways, and so is a mode set that was offered.
bool amr_agrees(const std::string& name, const std::string& offered, const std::string& answered) {
  if (name == "mode-set")
    return offered.empty() ||
           std::ranges::is_permutation(split(offered, ','), split(answered, ','));
  return (offered == "1") == (answered == "1");
}

/// TS 26.445 A.3.3.1: an answer may narrow a range. One that cannot be read is a flaw of its line.
bool evs_agrees(const std::string& name, const std::string& offered, const std::string& answered) {
  const auto allowed = evs_range(name, offered);
  const auto taken = evs_range(name, answered);
  return !allowed || !taken || allowed->covers(*taken);
}

Strings parameters_at_odds(const Codec& offered, const Codec& answered) {
  const bool evs = iequals(answered.name, "EVS");
  if (!evs && !istarts_with(answered.name, "AMR")) return {};
  const auto theirs = sip::Params::parse(offered.fmtp);
  const auto own = sip::Params::parse(answered.fmtp);
  const auto shown = [](const std::string& value) {
    return value.empty() ? "none" : printable(value, 40);
  };
  Strings found;
  for (const auto& name :
       evs ? Strings{"br", "bw"} : Strings{"octet-align", "crc", "robust-sorting", "mode-set"}) {
    const std::string asked(theirs.get(name));
    const std::string given(own.get(name));
    if (!(evs ? evs_agrees(name, asked, given) : amr_agrees(name, asked, given)))
      found.push_back(
          fmt::format("its {} is {}, and the offer's {}", name, shown(given), shown(asked)));
  }
  return found;
}

/// The one of the same payload type, since an offer may have a codec in several forms.
const Codec* offered_form(const Media& offered, const Codec& answered) {
  const auto same = std::ranges::find_if(offered.codecs, [&](const Codec& each) {
    return each.payload_type == answered.payload_type && each.id() == answered.id();
  });
  return same != offered.codecs.end() ? &*same : offered.codec(answered.id());
}

}  // namespace

Strings disagreements(const Session& offer, const Session& answer) {
  if (stream_types(offer) != stream_types(answer))
    return {fmt::format("its streams are {}, and the offer's {}",
                        printable(stream_types(answer), 80), stream_types(offer))};
  if (offer.audio() == nullptr || answer.audio() == nullptr) return {};
  auto speech = answer.audio()->codecs;
  std::erase_if(speech, [](const Codec& each) { return iequals(each.name, "telephone-event"); });
  if (speech.size() != 1) return {fmt::format("it has {} payload types for speech", speech.size())};
  const auto* offered = offered_form(*offer.audio(), speech[0]);
  return offered != nullptr ? parameters_at_odds(*offered, speech[0]) : Strings{};
}

}  // namespace fakeims::sdp
