#pragma once

#include <string>

#include "fakeims/core/plugin.hpp"
#include "fakeims/core/trace.hpp"

namespace fakeims {

/// Catches what one plugin's code throws, and puts it into the trace under the plugin's name. The
/// plugin's clock and transport pass through it, so its timers and ports are guarded too.
class Guard final : public Clock, public Transport {
 public:
  Guard(const std::string& plugin, Clock& clock, Transport& transport, Trace& trace)
      : plugin_(plugin), clock_(clock), transport_(transport), trace_(trace) {}

  template <typename Work>
  void run(const Work& work) const {
    try {
      work();
    } catch (...) {
      trace_.add({.kind = Event::Kind::trouble,
                  .from = plugin_,
                  .text = PluginFault::current(plugin_).what()});
    }
  }

  /// An empty function stays empty.
  template <typename... Arguments>
  std::function<void(Arguments...)> wrap(std::function<void(Arguments...)> work) const {
    if (!work) return work;
    return [this, inner = std::move(work)](Arguments... arguments) {
      run([&] { inner(arguments...); });
    };
  }

  Time now() const override { return clock_.now(); }
  Timer after(Duration delay, Callback callback) override {
    return clock_.after(delay, wrap(std::move(callback)));
  }
  void post(Callback callback, Duration delay) override {
    // The clock may outlive the network.
    clock_.post(
        [alive = std::weak_ptr(alive_), work = wrap(std::move(callback))] {
          if (!alive.expired()) work();
        },
        delay);
  }

  Result<std::unique_ptr<Port>> open(const Endpoint& local, PortOptions options) override {
    return transport_.open(local, wrap(std::move(options)));
  }

  Result<std::unique_ptr<Port>> open_raw(const Address& local, std::uint8_t protocol,
                                         OnData on_packet) override {
    return transport_.open_raw(local, protocol, wrap(std::move(on_packet)));
  }

  Result<std::unique_ptr<SegmentPort>> open_segments(PortOptions options,
                                                     OnData on_segment) override {
    return transport_.open_segments(wrap(std::move(options)), wrap(std::move(on_segment)));
  }

 private:
  PortOptions wrap(PortOptions options) const {
    options.on_data = wrap(std::move(options.on_data));
    options.on_closed = wrap(std::move(options.on_closed));
    options.on_undelivered = wrap(std::move(options.on_undelivered));
    options.limits.on_reached = wrap(std::move(options.limits.on_reached));
    return options;
  }

  const std::string& plugin_;
  Clock& clock_;
  Transport& transport_;
  Trace& trace_;
  std::shared_ptr<bool> alive_ = std::make_shared<bool>();
};

}  // namespace fakeims
