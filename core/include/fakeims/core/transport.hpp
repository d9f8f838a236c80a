#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "fakeims/base/address.hpp"
#include "fakeims/base/result.hpp"

namespace fakeims {

struct PortOptions {
  /// Also listen for TCP on the same number.
  bool tcp = false;
  /// A datagram, or the next bytes of a stream. It is never called from inside `send`.
  std::function<void(const Flow&, std::string_view)> on_data;
  /// A TCP connection ended, or could not be made.
  std::function<void(const Flow&)> on_closed;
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

/// Real sockets or the in-memory wire. The same bytes cross both.
class Transport {
 public:
  virtual ~Transport() = default;
  /// Port 0 picks a free one.
  virtual Result<std::unique_ptr<Port>> open(const Endpoint& local, PortOptions options) = 0;
};

}  // namespace fakeims
