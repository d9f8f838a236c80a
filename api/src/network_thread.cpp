#include "network_thread.hpp"

#include <csignal>

namespace fakeims {

void NetworkThread::start(std::function<void(std::exception_ptr)> on_failure) {
  // A thread inherits the mask. Signals are left to the threads of the user's program.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const std::shared_ptr<void> restoring(
      nullptr, [&before](void*) { pthread_sigmask(SIG_SETMASK, &before, nullptr); });
  thread_ = std::thread([this, failed = std::move(on_failure)] {
    try {
      run_until([this] { return stopping_; });
    } catch (...) {
      failed(std::current_exception());
    }
    mailbox_.close();
  });
}

void NetworkThread::stop() {
  if (!thread_.joinable()) return;
  try {
    call([this] { stopping_ = true; });
  } catch (const std::exception&) {
    // A failure has ended it already.
  }
  thread_.join();
}

Result<std::unique_ptr<Port>> NetworkThread::open(const Endpoint& local, PortOptions options) {
  if (options.on_data) {
    options.on_data = [this, take = std::move(options.on_data)](const Flow& flow,
                                                                std::string_view bytes) {
      on_packet_();
      take(flow, bytes);
    };
  }
  return sockets_->transport().open(local, std::move(options));
}

// ESP comes only after SIP, and a raw socket also gets that of other networks.
Result<std::unique_ptr<Port>> NetworkThread::open_raw(const Address& local, std::uint8_t protocol,
                                                      OnData on_packet) {
  return sockets_->transport().open_raw(local, protocol, std::move(on_packet));
}

Result<std::unique_ptr<SegmentPort>> NetworkThread::open_segments(PortOptions options,
                                                                  OnData on_segment) {
  return sockets_->transport().open_segments(std::move(options), std::move(on_segment));
}

}  // namespace fakeims
