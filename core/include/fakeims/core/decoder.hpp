#pragma once

// How a plugin reads its protocol out of a capture, where there is no element to do it.

#include <optional>

#include "fakeims/core/config.hpp"
#include "fakeims/core/message.hpp"

namespace fakeims {

/// What one packet of a capture adds, once fragments and streams are put together.
struct Payload {
  enum class Kind {
    /// UDP, or the whole payload of another IP protocol.
    datagram,
    /// These three are of one direction of a TCP connection. A capture may lack its opening.
    opened,
    stream,
    closed,
    /// Bytes that were sent are not in the capture. Of a datagram, `bytes` is its start.
    gap,
  };

  Kind kind = Kind::datagram;
  /// Seen from the receiver.
  Flow flow;
  std::string_view bytes;
  /// Set where the bytes lie directly in IP. The flow then has no ports.
  std::uint8_t ip_protocol = 0;
  /// The security association that it came out of.
  std::optional<std::uint32_t> spi;
  /// It is from a modem's log or the like, whose writer may have made its flow up.
  bool logged = false;

  /// The tunnel of a UE's bearer, such as GTP-U.
  struct Tunnel {
    Address from;
    Address to;
    /// Set where its header tells the direction.
    std::optional<Side> sender{};
  };
  std::optional<Tunnel> tunnel{};
};

/// As `Message::Unseen::why`: the field has the value that the message itself claims. That can
/// choose a row, but neither pass nor fail one.
inline constexpr std::string_view kMadeUpPath = "the log has made-up addresses and ports";

/// The reading of a capture, as one decoder sees it.
class Tap {
 public:
  virtual ~Tap() = default;

  virtual const Config& config() const = 0;
  virtual Time now() const = 0;
  /// The packet that is being read. A message that is reported later keeps it as its `frame`.
  virtual std::uint64_t frame() const { return 0; }
  /// The identity or the address of the UE that the user has asked for; empty for every UE.
  virtual std::string chosen_ue() const { return {}; }

  /// Reports a message of a UE's wire. When this returns, the observers have seen it.
  virtual void found(const MessagePtr& message, Side sender) = 0;
  /// Something passed between a UE and the network that the capture does not show. The flow is
  /// seen from the network.
  virtual void missed(const Flow& flow, std::string why) = 0;
  /// Counts something that is of no known UE, under a fixed text such as "messages of the core".
  virtual void passed_over(std::string_view what) = 0;
  /// Hands back the UDP or TCP segment that a packet held, to be read like any other.
  virtual void unwrapped(const Payload& segment) = 0;
};

class Decoder {
 public:
  virtual ~Decoder() = default;

  /// True if the payload is of its protocol, and so of no other decoder's.
  virtual bool take(const Payload& payload) = 0;
  /// Each message that any decoder has found, with its facts.
  virtual void follow(const Message& /*message*/, Side /*sender*/) {}
  /// Whether a message of the network is as a behaviour would have made it. `behaviour` is the
  /// entry of a rule that met this message or its request; where no rule did it is empty, and asks
  /// for what a healthy network does. Nullopt if it is not this decoder's.
  virtual std::optional<Assessment> shows(const Node& /*behaviour*/,
                                          const Message& /*sent*/) const {
    return std::nullopt;
  }
  /// The capture has ended.
  virtual void finish() {}
};

}  // namespace fakeims
