#pragma once

#include "fakeims/core/plugin.hpp"
#include "rtp/reception.hpp"
#include "sdp/session.hpp"

namespace fakeims::support {

inline constexpr const char* kRtp = "rtp";

/// One packet of a call's audio, which stands for those since the one before.
class RtpMessage final : public Message {
 public:
  Strings own_field(std::string_view id) const override;
  std::string detail() const override;

  unsigned payload_type = 0;
  /// In the call so far.
  std::uint64_t packets = 0;
  std::uint64_t lost = 0;
};

/// The message `RTP` and the fields of `RtpMessage`.
void describe_media(Description& description);

/// The network's end of one stream of a call. It counts RTP and RTCP, and echoes or passes them on.
/// It sends only to an address that the UE's packets came from, whatever the SDP says.
class Media {
 public:
  /// So often a packet goes into the trace.
  static constexpr Duration kSampleInterval = std::chrono::milliseconds(500);

  /// Takes an even port and the next; with port 0, any free pair. Null if they are in use.
  static std::unique_ptr<Media> open(Host& host, const Endpoint& wanted);

  std::uint16_t port() const { return rtp_->local().port; }
  /// `250 RTP packets, 2 lost, payload type 97, 1 RTCP`.
  std::string text() const;
  Node record() const;
  bool silent() const { return reception_.packets() == 0; }

  /// Takes the direction, the profile and the address of the UE's stream.
  void follow(const sdp::Media& audio, const Address& signalling);
  /// Sends RTP or RTCP to the UE. Nothing leaves while it takes none, or while there is no way.
  void send(std::string_view bytes);
  /// Where its RTP came from, or else the port of its SDP at the address of its signalling.
  std::optional<Flow> way_to_ue() const;

  /// Gets each new packet, which is then not echoed or answered.
  std::function<void(const Flow&, std::string_view bytes)> on_packet;
  /// With `on_packet`, it gets RTCP too.
  bool passes_rtcp = false;

 private:
  explicit Media(Host& host);

  void on_data(Port& port, const Flow& flow, std::string_view bytes);
  void on_rtcp(Port& port, const Flow& flow, std::string_view bytes);
  void trace(const Flow& flow, std::string_view bytes, const Result<rtp::Header>& header);

  Host& host_;
  std::uint32_t ssrc_;
  /// False while the call is on hold.
  bool echoes_ = true;
  /// SRTP cannot be given another source, or a report, without its keys.
  bool encrypted_ = false;
  bool ue_receives_ = true;
  /// Only audio is traced.
  bool sampled_ = true;
  std::optional<Endpoint> described_;
  std::optional<Flow> rtp_flow_;
  std::optional<Flow> rtcp_flow_;
  /// Those of its signalling and its SDP. The source of the first packet is taken too.
  std::vector<Address> ue_addresses_;
  rtp::Reception reception_;
  std::uint64_t rtcp_packets_ = 0;
  Time next_sample_{};
  Time next_report_{};
  std::optional<Address> first_source_;
  bool stranger_noted_ = false;
  bool malformed_traced_ = false;
  std::unique_ptr<Port> rtp_;
  std::unique_ptr<Port> rtcp_;
};

}  // namespace fakeims::support
