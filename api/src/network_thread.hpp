#pragma once

#include <thread>

#include "mailbox.hpp"

namespace fakeims {

/// Real sockets and real time, on a thread of their own. Between `start` and `stop`, other threads
/// may only use `call` and read the time.
class NetworkThread final : public Runtime, private Transport {
 public:
  /// `on_packet` is called before any port is given a packet.
  explicit NetworkThread(Callback on_packet) : on_packet_(std::move(on_packet)) {}
  ~NetworkThread() override { stop(); }

  Clock& clock() override { return sockets_->clock(); }
  Transport& transport() override { return *this; }
  void run_until(const std::function<bool()>& done) override { sockets_->run_until(done); }

  /// `on_failure` takes an exception that has ended the thread.
  void start(std::function<void(std::exception_ptr)> on_failure);
  void stop();
  /// Has the thread do this, waits for it, and throws what it threw.
  void call(const Callback& work) { mailbox_.call(work); }

 private:
  Result<std::unique_ptr<Port>> open(const Endpoint& local, PortOptions options) override;
  Result<std::unique_ptr<Port>> open_raw(const Address& local, std::uint8_t protocol,
                                         OnData on_packet) override;
  Result<std::unique_ptr<SegmentPort>> open_segments(PortOptions options,
                                                     OnData on_segment) override;

  Callback on_packet_;
  std::unique_ptr<SocketRuntime> sockets_ = make_socket_runtime();
  Mailbox mailbox_{*sockets_};
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace fakeims
