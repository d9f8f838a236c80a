#include "reference/audio.hpp"

#include <algorithm>

#include "fakeims/core/plugin.hpp"

namespace fakeims::ue {
namespace {

constexpr int kFramesInASecond = 50;
constexpr unsigned kUnofferedPayloadType = 126;
/// RFC 4867 4.3: no mode request, and one frame of the type NO_DATA.
constexpr std::string_view kNoData = "\xf7\xc0";
/// The same when it is octet-aligned (4.4), and for EVS (TS 26.445 A.2.2).
constexpr std::string_view kAlignedNoData = "\xf0\x7c";
constexpr std::string_view kEvsNoData = "\x0f";

std::string_view empty_frame(const sdp::Codec& codec) {
  if (iequals(codec.name, "EVS")) return kEvsNoData;
  return glob_matches("*octet-align=1*", codec.fmtp) ? kAlignedNoData : kNoData;
}

}  // namespace

std::unique_ptr<Port> open_rtp_port(Stack& stack, const Address& own) {
  std::unique_ptr<Port> port;
  for (int tries = 64; tries > 0 && (!port || port->local().port % 2 != 0); --tries) {
    auto opened = stack.transport().open({own, 0}, {});
    if (!opened) throw StartError("the reference UE " + opened.error());
    port = std::move(*opened);
  }
  return port;
}

Audio::Audio(Stack& stack, const Address& own)
    : stack_(stack),
      port_(open_rtp_port(stack, own)),
      header_{.ssrc = static_cast<std::uint32_t>(stack.random().next())} {}

void Audio::follow(const sdp::Media& ours, const sdp::Media& theirs) {
  const auto address = Address::parse(theirs.address);
  const auto codec = std::ranges::find_if(theirs.codecs, [&](const sdp::Codec& each) {
    return icontains({"AMR", "AMR-WB", "EVS"}, each.name) && ours.codec(each.id()) != nullptr;
  });
  if (!address || codec == theirs.codecs.end() || !ours.sends() || !theirs.receives() ||
      !stack_.supports("rtp"))
    return stop();
  peer_ = {*address, theirs.port};
  header_.payload_type =
      stack_.does("wrong-payload-type") ? kUnofferedPayloadType : codec->payload_type;
  frame_ = empty_frame(*codec);
  samples_in_a_frame_ = static_cast<std::uint32_t>(codec->rate / kFramesInASecond);
  if (!std::exchange(sending_, true)) send_frame();
}

void Audio::stop() {
  sending_ = false;
  next_.cancel();
}

void Audio::send_frame() {
  ++header_.sequence;
  header_.timestamp += samples_in_a_frame_;
  port_->send({Carrier::udp, port_->local(), peer_}, header_.packet(frame_));
  next_ = stack_.clock().after(Duration{std::chrono::seconds(1)} / kFramesInASecond,
                               [this] { send_frame(); });
}

}  // namespace fakeims::ue
