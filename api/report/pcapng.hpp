#pragma once

#include "fakeims/base/recent.hpp"
#include "fakeims/core/trace.hpp"

namespace fakeims::report {

/// Turns the UE's wire into pcapng blocks of raw IP. The headers are made here, around each message
/// as it was after decryption and reassembly. Wireshark knows no IP packet that holds 5GS NAS by
/// itself, so those messages are exported PDUs, of a second interface.
class Pcapng {
 public:
  /// `start` is the clock's zero, since 1970.
  explicit Pcapng(Duration start) : start_(start) {}

  static std::string header(unsigned speed);
  /// Nothing for an event that is not of the wire. The comment has its step and failed checks.
  std::string blocks(const Event& event, const Judgement& judgement);
  /// The last block, which says until when nothing more came.
  std::string ending(Time time, const std::string& comment) const;

 private:
  std::uint32_t& sequence_of(const Flow& flow);
  Strings packets(const Event& event);

  Duration start_;
  /// The second interface is described at its first packet, since libpcap refuses a file with it.
  bool exports_ = false;
  Recent<std::uint32_t> sequences_{100'000, Duration::max()};
};

}  // namespace fakeims::report
