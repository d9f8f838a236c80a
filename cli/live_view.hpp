#pragma once

#include <memory>
#include <optional>

#include "fakeims/core/judge.hpp"
#include "fakeims/core/network.hpp"
#include "terminal.hpp"

namespace fakeims::cli {

/// Shows a network as it runs.
class LiveView {
 public:
  enum class Shows { steps, traffic };

  /// Make it before the director, so that each event is known here before its step.
  LiveView(const Terminal& terminal, Network& network, Shows shows);
  ~LiveView() { flush(); }

  /// Its callbacks must not be called once the view is gone. With a `timeout`, a step that waits
  /// says for how long.
  JudgeListener listener(std::optional<Duration> timeout = {});

 private:
  /// A message that is kept back until it is known which step takes it, and what it fails.
  struct Pending {
    Event event;
    std::optional<std::string> step{};
    Strings failed{};
  };

  bool shows_everything() const { return shows_ == Shows::traffic || terminal_.verbose(); }
  void on_event(const Event& event);
  void on_match(const Step& step, const Event& event);
  void keep_back(Pending pending);
  void flush();
  void show(const Pending& pending) const;

  const Terminal& terminal_;
  Clock& clock_;
  Shows shows_;
  std::optional<Pending> pending_;
  Timer flush_timer_;
  Timer waiting_timer_;
  std::shared_ptr<void> listening_;
};

}  // namespace fakeims::cli
