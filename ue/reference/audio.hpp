#pragma once

#include "reference/stack.hpp"
#include "rtp/packet.hpp"
#include "sdp/session.hpp"

namespace fakeims::ue {

/// An even port, on which nothing is read. Throws StartError.
std::unique_ptr<Port> open_rtp_port(Stack& stack, const Address& own);

/// The audio that the reference UE sends in a call: a speech frame with no data every 20 ms.
class Audio {
 public:
  /// Throws StartError.
  Audio(Stack& stack, const Address& own);

  std::uint16_t port() const { return port_->local().port; }
  /// Sends to `theirs` in a codec that both streams have, or stops if they allow none.
  void follow(const sdp::Media& ours, const sdp::Media& theirs);
  void stop();

 private:
  void send_frame();

  Stack& stack_;
  std::unique_ptr<Port> port_;
  Endpoint peer_;
  bool sending_ = false;
  rtp::Header header_;
  std::uint32_t samples_in_a_frame_ = 0;
  std::string_view frame_;
  Timer next_;
};

}  // namespace fakeims::ue
