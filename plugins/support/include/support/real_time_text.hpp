#pragma once

#include "rtp/text.hpp"
#include "support/media.hpp"

namespace fakeims::support {

inline constexpr const char* kT140 = "t140";

/// The message `T.140` and its fields.
void describe_text(Description& description);

/// The network's end of a call's real-time text (RFC 4103). Packets with new text are traced.
class RealTimeText {
 public:
  RealTimeText(Host& host, Media& media);

  /// Takes the payload types: the UE's for what is sent, and ours for what comes.
  void follow(const sdp::Media& ue, const sdp::Media* own);
  /// False if the UE takes no text now, or too much is waiting.
  bool type(std::string_view text);
  /// What the UE has typed, as a screen shows it.
  const std::string& typed() const { return receiver_.typed(); }

 private:
  void take(const Flow& flow, std::string_view bytes);
  void send_next();

  Host& host_;
  Media& media_;
  std::optional<rtp::TextFormat> sending_;
  std::optional<rtp::TextFormat> receiving_;
  rtp::TextReceiver receiver_;
  rtp::TextSender sender_;
  std::uint64_t traced_ = 0;
  bool malformed_traced_ = false;
  bool typing_ = false;
  Timer next_;
  /// A packet that a rule delays must not outlive this.
  std::shared_ptr<Media*> alive_ = std::make_shared<Media*>(&media_);
};

}  // namespace fakeims::support
