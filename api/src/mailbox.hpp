#pragma once

#include <deque>
#include <future>
#include <mutex>

#include "fakeims/base/descriptor.hpp"
#include "fakeims/core/runtime.hpp"

namespace fakeims {

/// Lets other threads have work done on the network's thread.
class Mailbox {
 public:
  explicit Mailbox(SocketRuntime& runtime);

  /// Waits until the work is done, and throws what it threw. After `close` it throws at once.
  void call(Callback work);
  void close();

 private:
  void run_one();

  Descriptor bell_;
  std::mutex mutex_;
  std::deque<std::packaged_task<void()>> waiting_;
  bool closed_ = false;
  std::shared_ptr<void> watch_;
};

}  // namespace fakeims
