#include "fakeims/core/replay.hpp"

#include <algorithm>
#include <list>

#include "observers.hpp"

namespace fakeims {

class Replay::State {
 public:
  State(const Plugins& plugins, const Config& config, bool joined_late, Listener listener)
      : config_(config),
        joined_late_(joined_late),
        listener_(std::move(listener)),
        observers_(plugins, config) {
    for (const auto& plugin : plugins.all()) {
      if (plugin.info.decode == nullptr) continue;
      auto& seat = seats_.emplace_back(*this, plugin.id);
      plugin.starting([&] {
        seat.decoder = plugin.info.decode(seat);
        if (!seat.decoder) throw std::logic_error("its factory returned nothing");
      });
    }
  }

 private:
  friend class Replay;

  /// One decoder with its view of the reading.
  class Seat final : public Tap {
   public:
    Seat(State& state, const std::string& name) : state_(state), name_(name) {}

    const Config& config() const override { return state_.config_; }
    Time now() const override { return state_.now_; }
    std::uint64_t frame() const override { return state_.frame_; }
    std::string chosen_ue() const override { return state_.listener_.chosen_ue; }
    void found(const MessagePtr& message, Side sender) override {
      state_.cross_wire(name_, message, sender);
    }
    void missed(const Flow& flow, std::string why) override {
      const auto message = std::make_shared<Message>();
      message->flow = flow;
      message->hidden = true;
      message->malformed = std::move(why);
      found(message, Side::ue);
    }
    void passed_over(std::string_view what) override { ++state_.passed_over_[std::string(what)]; }
    void unwrapped(const Payload& segment) override { state_.listener_.unwrapped(segment); }

    template <typename Work>
    auto guarded(const Work& work) const {
      try {
        return work(*decoder);
      } catch (...) {
        throw PluginFault::current(name_);
      }
    }

    std::unique_ptr<Decoder> decoder;

   private:
    State& state_;
    const std::string& name_;
  };

  void cross_wire(const std::string& element, const MessagePtr& message, Side sender) {
    if (message->frame == 0) message->frame = frame_;
    message->joined_late = joined_late_;
    message->observed = true;
    Event event{Event::Kind::wire, std::string(kUe), element, message};
    if (sender == Side::network) std::swap(event.from, event.to);
    event.time = now_;
    event.repeat = observers_.observe(message, sender, now_, [](const std::string& plugin) {
      throw PluginFault::current(plugin);
    });
    if (!event.repeat && message->malformed.empty()) {
      for (const auto& seat : seats_)
        seat.guarded([&](Decoder& decoder) { decoder.follow(*message, sender); });
    }
    listener_.event(std::move(event));
  }

  const Config& config_;
  bool joined_late_;
  Listener listener_;
  Observers observers_;
  std::list<Seat> seats_;
  std::uint64_t frame_ = 0;
  Time now_{};
  std::map<std::string, std::uint64_t, std::less<>> passed_over_;
};

Replay::Replay(const Plugins& plugins, const Config& config, bool joined_late, Listener listener)
    : state_(std::make_unique<State>(plugins, config, joined_late, std::move(listener))) {}

Replay::~Replay() = default;

void Replay::move_to(std::uint64_t frame, Time time) {
  state_->frame_ = frame;
  state_->now_ = time;
}

void Replay::take(const Payload& payload) {
  for (const auto& seat : state_->seats_) {
    if (seat.guarded([&](Decoder& decoder) { return decoder.take(payload); })) return;
  }
}

void Replay::finish() {
  for (const auto& seat : state_->seats_) seat.guarded([](Decoder& decoder) { decoder.finish(); });
}

std::optional<Assessment> Replay::shows(const Node& behaviour, const Message& sent) const {
  for (const auto& seat : state_->seats_) {
    if (auto shown = seat.guarded([&](Decoder& decoder) { return decoder.shows(behaviour, sent); }))
      return shown;
  }
  return std::nullopt;
}

const std::map<std::string, std::uint64_t, std::less<>>& Replay::passed_over() const {
  return state_->passed_over_;
}

}  // namespace fakeims
