#pragma once

#include <cstdint>
#include <string>

#include "fakeims/base/address.hpp"
#include "sdp/session.hpp"

namespace fakeims::sdp {

/// One end of a call's media. `endpoint` is that of its audio.
struct LocalEnd {
  Endpoint endpoint;
  /// Goes up by one with each changed description (RFC 3264 8).
  std::uint64_t version = 1111111111;
  /// Whether precondition lines are answered or ignored.
  bool preconditions = false;
  /// It has its own resources.
  bool ready = true;
  /// It has put the call on hold.
  bool held = false;
  /// Its answers turn RTCP off, unless they take up preconditions (TS 34.229-1 C.21, C.22).
  bool without_rtcp = false;
  /// With 0 it has no such stream.
  std::uint16_t video_port = 0;
  std::uint16_t text_port = 0;
};

/// AMR-WB, AMR, EVS, PCMA and PCMU, in the order in which they are preferred.
const Strings& supported_codecs();

/// The answer to an offer (RFC 3264 6, TS 34.229-1 C.22): one codec with the offer's payload
/// type for the first stream of each type that it has a port for. Every other stream is refused.
Result<std::string> answer(const Session& offer, const LocalEnd& local, const Strings& codecs);

/// An offer of these codecs, for an INVITE that came without one or that the network sends.
std::string offer(const LocalEnd& local, const Strings& codecs);

/// The offer of TS 34.229-1 C.11, or with EVS that of C.45, less its preconditions. With a video
/// port it is that of C.26.
std::string mtsi_offer(const LocalEnd& local, bool evs);

/// The video and text streams of such an offer, where it has ports for them.
std::string further_streams(const LocalEnd& local);

/// One of our descriptions with another address.
std::string at_address(std::string_view description, const Address& address);

/// RFC 3264 6.1. With `held`, the answerer has put the call on hold.
const char* answered_direction(const Media& offered, bool held);

/// The precondition lines that answer those of this stream. An answerer that lacks its resources
/// gets them when the offerer does (TS 34.229-1 C.21).
std::string answered_preconditions(const Media& offered, bool has_resources = true);

/// Whether the offerer has the resources that it made mandatory (RFC 3312 6).
bool offerer_ready(const Media& offered);

}  // namespace fakeims::sdp
