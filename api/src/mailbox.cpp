#include "mailbox.hpp"

#include <sys/eventfd.h>

namespace fakeims {

Mailbox::Mailbox(SocketRuntime& runtime)
    : bell_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK | EFD_SEMAPHORE)),
      watch_(runtime.watch(bell_.get(), [this] { run_one(); })) {}

void Mailbox::call(Callback work) {
  std::future<void> done;
  {
    const std::lock_guard lock(mutex_);
    if (closed_) throw std::runtime_error("the network has stopped");
    done = waiting_.emplace_back(std::move(work)).get_future();
  }
  eventfd_write(bell_.get(), 1);
  done.get();
}

void Mailbox::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  waiting_.clear();
}

/// Only one, so that signalling gets its turn between any two.
void Mailbox::run_one() {
  eventfd_t count = 0;
  std::unique_lock lock(mutex_);
  if (eventfd_read(bell_.get(), &count) != 0 || waiting_.empty()) return;
  auto work = std::move(waiting_.front());
  waiting_.pop_front();
  lock.unlock();
  work();
}

}  // namespace fakeims
