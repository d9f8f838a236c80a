#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "fakeims/base/address.hpp"
#include "fakeims/base/clock.hpp"
#include "fakeims/base/result.hpp"

namespace fakeims {

using OnData = std::function<void(const Flow&, std::string_view)>;

/// They guard descriptors, so the in-memory wire ignores them.
struct ConnectionLimits {
  std::size_t count = 1000;
  /// Longer than the longest gap between the keep-alives of RFC 5626 4.4.1, which is 14 minutes.
  Duration idle = std::chrono::minutes(30);
  /// Says which connection was refused or closed, and why. It is never called from inside `send`.
  std::function<void(const std::string&)> on_reached;
};

struct PortOptions {
  /// Also listen for TCP on the same number.
  bool tcp = false;
  /// A datagram, or the next bytes of a stream. It is never called from inside `send`.
  OnData on_data;
  /// A TCP connection ended, or could not be made.
  std::function<void(const Flow&)> on_closed;
  ConnectionLimits limits;
  /// What was sent on a flow did not arrive: nothing listens there, or no connection could be
  /// made. It is never called from inside `send`.
  std::function<void(const Flow&, const std::string& why)> on_undelivered;
};

/// A bound port. Destroying it closes its sockets and ends its callbacks.
class Port {
 public:
  virtual ~Port() = default;

  virtual Endpoint local() const = 0;
  /// Over TCP it first connects from this port, unless the flow is open.
  virtual void send(const Flow& flow, std::string_view bytes) = 0;
  virtual bool is_open(const Flow& flow) const = 0;
  /// Ends a TCP connection once what was sent has left.
  virtual void close(const Flow& flow) = 0;
};

/// TCP for any flows, whose segments its owner carries, such as inside ESP.
class SegmentPort : public Port {
 public:
  /// Takes a sound segment that came for this flow.
  virtual void take(const Flow& flow, std::string_view segment) = 0;
};

/// Real sockets or the in-memory wire. The same bytes cross both.
class Transport {
 public:
  virtual ~Transport() = default;
  /// Port 0 picks a free one.
  virtual Result<std::unique_ptr<Port>> open(const Endpoint& local, PortOptions options) = 0;
  /// The packets of one IP protocol, without their IP header; the flows have no ports. Every such
  /// port at an address gets all of them. With sockets it needs CAP_NET_RAW.
  virtual Result<std::unique_ptr<Port>> open_raw(const Address& local, std::uint8_t protocol,
                                                 OnData on_packet) = 0;
  /// `on_segment` gets what is to leave. With sockets it needs /dev/net/tun and CAP_NET_ADMIN.
  virtual Result<std::unique_ptr<SegmentPort>> open_segments(PortOptions options,
                                                             OnData on_segment) = 0;
};

}  // namespace fakeims
