#include "fakeims/core/network.hpp"

#include <array>
#include <deque>
#include <map>

#include "behaviours.hpp"
#include "guard.hpp"
#include "observers.hpp"

namespace fakeims {

Order Order::of(std::string_view line) {
  line = trim(line);
  const auto verb = line.substr(0, line.find_first_of(" \t"));
  return {std::string(verb), std::string(trim(line.substr(verb.size())))};
}

class Network::Kernel {
 public:
  Kernel(Runtime& runtime, const Plugins& plugins, const Config& config, Metrics& metrics,
         std::uint64_t seed)
      : runtime_(runtime),
        config_(config),
        metrics_(metrics),
        random_(seed),
        trace_(runtime.clock()),
        behaviours_(plugins, runtime.clock(), trace_, metrics),
        known_messages_(ids_of(plugins.gather(&Description::messages))),
        malformed_(metrics.counter("malformed_total", "Messages from a UE that could not be read")),
        observers_(plugins, config) {
    for (const auto& plugin : plugins.all()) {
      auto& seat = seats_.try_emplace(plugin.id, *this, plugin.id).first->second;
      plugin.starting([&] {
        seat.element = plugin.info.create(seat);
        if (!seat.element) throw std::logic_error("its factory returned nothing");
      });
      for (const auto& name : plugin.description.serves) servers_.try_emplace(name, plugin.id);
    }
  }

 private:
  friend class Network;

  static constexpr std::size_t kMaxNames = 256;

  /// One element with its view of the kernel.
  class Seat final : public Host {
   public:
    Seat(Kernel& kernel, std::string name) : kernel_(kernel), name_(std::move(name)) {}

    Clock& clock() override { return guard; }
    Transport& transport() override { return guard; }
    Random& random() override { return kernel_.random_; }
    Metrics& metrics() override { return kernel_.metrics_; }
    const Config& config() const override { return kernel_.config_; }
    const std::string& name() const override { return name_; }

    std::vector<Node> records(const Query& query) const override { return kernel_.records(query); }

    const char* server_of(std::string_view request) const override {
      const auto found = kernel_.servers_.find(request);
      return found == kernel_.servers_.end() ? nullptr : found->second.c_str();
    }

    void announce(const std::string& service, const Endpoint& endpoint) override {
      kernel_.addresses_[service] = endpoint;
    }

    void send(std::string_view element_name, MessagePtr message, Callback departed) override {
      require(message);
      const auto target = kernel_.seats_.find(element_name);
      if (target == kernel_.seats_.end()) {
        return note("there is no element " + std::string(element_name) + " for " + message->name);
      }
      const auto pass = [this, to = &target->second, message](const Node& /*rule*/) {
        kernel_.trace_.add({Event::Kind::bus, name_, to->name_, message});
        kernel_.enqueue(*to, name_, message);
      };
      kernel_.behaviours_.apply(name_, Point::sends, *message, pass,
                                guard.wrap(std::move(departed)));
    }

    void received_from_ue(MessagePtr message) override {
      require(message);
      kernel_.cross_wire(std::string(kUe), name_, message);
      kernel_.enqueue(*this, kUe, message);
    }

    void send_to_ue(MessagePtr message, Callback transmit, Callback departed) override {
      require(message);
      auto pass = [this, message, put = std::move(transmit)](const Node& /*rule*/) {
        guard.run(put);
        kernel_.cross_wire(name_, std::string(kUe), message);
      };
      kernel_.behaviours_.apply(name_, Point::sends, *message, std::move(pass),
                                guard.wrap(std::move(departed)));
    }

    const Node& rule_for_sending(const Message& message) override {
      return kernel_.behaviours_.rule_for(name_, Point::sends, message);
    }

    void note(std::string text) override {
      kernel_.trace_.add({.kind = Event::Kind::note, .from = name_, .text = std::move(text)});
    }

    void explain(std::string cause) override {
      kernel_.trace_.add(
          {.kind = Event::Kind::note, .from = name_, .text = std::move(cause), .explains = true});
    }

    void advise(std::string text) override { kernel_.advice_.push_back(std::move(text)); }

    void give_up(std::string reason) override {
      kernel_.trace_.add({.kind = Event::Kind::trouble, .from = name_, .text = std::move(reason)});
    }

   private:
    static void require(const MessagePtr& message) {
      if (!message) throw std::invalid_argument("the message is null");
    }

    Kernel& kernel_;
    std::string name_;

   public:
    Guard guard{name_, kernel_.runtime_.clock(), kernel_.runtime_.transport(), kernel_.trace_};
    /// Last, so that it is destroyed while its host is still whole.
    std::unique_ptr<Element> element;
  };

  std::vector<Node> records(const Query& query) const {
    std::vector<Node> all;
    for (const auto& entry : seats_) {
      if (entry.second.element)
        entry.second.guard.run([&] { entry.second.element->add_records(query, all); });
    }
    return all;
  }

  /// A message on the bus.
  struct Parcel {
    Seat* to;
    std::string_view from;
    MessagePtr message;
    /// Null where it met none.
    std::unique_ptr<Node> rule;
  };

  /// Does the work, and then empties the bus. A message and all that it sets off are done before
  /// the next input is read, and no element is entered by one message while it handles another.
  template <typename Work>
  void run(const Work& work) {
    if (std::exchange(draining_, true)) return work();
    const auto stop = [](bool* draining) { *draining = false; };
    const std::unique_ptr<bool, decltype(stop)> at_exit(&draining_, stop);
    work();
    while (!queue_.empty()) {
      const auto next = std::move(queue_.front());
      queue_.pop_front();
      next.to->guard.run([&] {
        next.to->element->receive(
            {next.from, next.message, next.rule ? *next.rule : Behaviours::kNoRule});
      });
    }
  }

  void enqueue(Seat& to, std::string_view from, const MessagePtr& message) {
    const auto pass = [this, &to, from, message](const Node& rule) {
      run([&] {
        queue_.push_back({&to, from, message,
                          &rule != &Behaviours::kNoRule ? std::make_unique<Node>(rule) : nullptr});
      });
    };
    behaviours_.apply(to.name(), Point::receives, *message, pass, {});
  }

  void cross_wire(std::string from, std::string to, const MessagePtr& message) {
    Event event{Event::Kind::wire, std::move(from), std::move(to), message};
    event.repeat = std::exchange(message->observed, true);
    if (!event.repeat) {
      // What an element said of the message must not reach the judge.
      message->cause.reset();
      message->subscriber.clear();
      message->ue.clear();
      event.repeat = observers_.observe(message, event.sender(), runtime_.clock().now(),
                                        [this](const std::string& plugin) {
                                          trace_.add({.kind = Event::Kind::trouble,
                                                      .from = plugin,
                                                      .text = PluginFault::current(plugin).what()});
                                        });
    }
    count(event);
    trace_.add(std::move(event));
  }

  /// The name where a plugin describes it, with an answer's code cut to its class.
  std::string bounded_name(const std::string& name) const {
    if (contains(known_messages_, name)) return name;
    const bool answer = name.size() > 4 && is_digits(name.substr(0, 3));
    if (!answer || !contains(known_messages_, name.substr(4))) return "other";
    return name.substr(0, 1) + "xx" + name.substr(3);
  }

  void count(const Event& event) {
    const Message& message = *event.message;
    if (!message.malformed.empty()) return malformed_.add();
    const bool inbound = event.sender() == Side::ue;
    auto& counters = counters_.at(inbound ? 0 : 1);
    if (const auto* known = counters.find(message.name, {})) return known->add();
    const Labels labels{{"protocol", message.protocol},
                        {"direction", inbound ? "in" : "out"},
                        {"message", bounded_name(message.name)}};
    counters
        .store(message.name, metrics_.counter("messages_total", "Messages to and from UEs", labels),
               {})
        .add();
  }

  Runtime& runtime_;
  const Config& config_;
  Metrics& metrics_;
  Random random_;
  Trace trace_;
  Behaviours behaviours_;
  Strings known_messages_;
  Counter malformed_;
  /// By a message's name: those from UEs, and those to them.
  std::array<Recent<Counter>, 2> counters_{
      {{kMaxNames, Duration::max()}, {kMaxNames, Duration::max()}}};
  std::map<std::string, Endpoint> addresses_;
  Strings advice_;
  std::deque<Parcel> queue_;
  bool draining_ = false;
  Observers observers_;
  /// By the request that each serves.
  std::map<std::string, std::string, std::less<>> servers_;
  std::map<std::string, Seat, std::less<>> seats_;
};

Network::Network(Runtime& runtime, const Plugins& plugins, const Config& config, Metrics& metrics,
                 std::uint64_t seed)
    : kernel_(std::make_unique<Kernel>(runtime, plugins, config, metrics, seed)) {}

Network::~Network() = default;

Clock& Network::clock() { return kernel_->runtime_.clock(); }

Trace& Network::trace() { return kernel_->trace_; }

Metrics& Network::metrics() { return kernel_->metrics_; }

std::optional<Endpoint> Network::address(const std::string& service) const {
  const auto found = kernel_->addresses_.find(service);
  return found == kernel_->addresses_.end() ? std::nullopt : std::optional{found->second};
}

const Strings& Network::advice() const { return kernel_->advice_; }

std::vector<Node> Network::records(const Query& query) const { return kernel_->records(query); }

void Network::set_rules(std::vector<Rule> rules, Capabilities declared) {
  kernel_->behaviours_.set_rules(std::move(rules), std::move(declared));
}

void Network::set_progress(std::size_t steps_done) {
  kernel_->behaviours_.set_progress(steps_done);
}

void Network::presume(const std::string& transaction, const Presumed& presumed) {
  kernel_->behaviours_.presume(transaction, presumed);
}

std::string Network::idle_rule(const Message& request) const {
  return kernel_->behaviours_.idle_rule(request);
}

void Network::stop_holding() { kernel_->behaviours_.stop_holding(); }

bool Network::order(const std::string& element, const Order& order) {
  const auto seat = kernel_->seats_.find(element);
  if (seat == kernel_->seats_.end()) return false;
  trace().add({.kind = Event::Kind::order,
               .to = element,
               .text = std::string(trim(order.verb + " " + order.argument))});
  bool done = false;
  // On the bus, so that what the order sets off does not enter the element while it acts.
  kernel_->run([&] { seat->second.guard.run([&] { done = seat->second.element->act(order); }); });
  if (!done) seat->second.note("has nothing that " + order.verb + " applies to");
  return done;
}

}  // namespace fakeims
