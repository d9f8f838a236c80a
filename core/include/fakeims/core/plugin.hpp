#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

#include "fakeims/base/clock.hpp"
#include "fakeims/base/random.hpp"
#include "fakeims/core/config.hpp"
#include "fakeims/core/description.hpp"
#include "fakeims/core/message.hpp"
#include "fakeims/core/metrics.hpp"
#include "fakeims/core/transport.hpp"

namespace fakeims {

/// Goes up with every change to a type that plugins see.
inline constexpr std::uint32_t kPluginAbi = 4;

/// The UE's name as an end of a hop.
inline constexpr std::string_view kUe = "ue";

/// The network cannot start: a port is in use, or a plugin is missing or does not fit.
class StartError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Decoder;
class Tap;
struct Query;

/// The kernel, as one element sees it. In each call `departed` may be empty; otherwise it is
/// called when the behaviours have let the message go, or have dropped it.
class Host {
 public:
  virtual ~Host() = default;

  virtual Clock& clock() = 0;
  virtual Transport& transport() = 0;
  virtual Random& random() = 0;
  virtual Metrics& metrics() = 0;
  virtual const Config& config() const = 0;
  virtual const std::string& name() const = 0;

  /// The element whose description `serves` this request; null if there is none.
  virtual const char* server_of(std::string_view request) const = 0;

  /// What all elements hold, such as registrations.
  virtual std::vector<Node> records(const Query& query) const = 0;

  /// Publishes an address at which the network listens.
  virtual void announce(const std::string& service, const Endpoint& endpoint) = 0;

  /// Puts a message on the bus, for another element.
  virtual void send(std::string_view element, MessagePtr message, Callback departed) = 0;
  /// Reports a message from the wire. It comes back through `Element::receive`.
  virtual void received_from_ue(MessagePtr message) = 0;
  /// Traces a message for the wire, and calls `transmit` for each copy that is to leave.
  virtual void send_to_ue(MessagePtr message, Callback transmit, Callback departed) = 0;
  /// The rule that sending this message will meet, for behaviours that shape the message. An
  /// empty node if there is none.
  virtual const Node& rule_for_sending(const Message& message) = 0;

  /// Adds a remark to the trace, such as why a message was discarded.
  virtual void note(std::string text) = 0;
  /// Tells the user, once, what this machine keeps the element from doing.
  virtual void advise(std::string text) = 0;
  /// The network cannot play its part, so the run ends and the UE is not failed for what follows.
  virtual void give_up(std::string reason) = 0;
  /// A note that tells why a message may not come. A step that then waits in vain repeats it.
  virtual void explain(std::string cause) { note(std::move(cause)); }
};

struct Delivery {
  std::string_view from;
  MessagePtr message;
  /// The scenario's rule that matched, or an empty node.
  const Node& rule;
};

struct Order {
  std::string verb;
  std::string argument;
  /// Empty for every UE.
  std::string subscriber;
  /// Of a `send` step: its keys, and a message of the dialog that it goes in, or null.
  Node details{};
  std::shared_ptr<const Message> in{};

  /// From an action as a line, such as `sms Hello there`.
  static Order of(std::string_view line);
};

/// Asks for what the elements hold. An empty `subscriber` or `kind` is any.
struct Query {
  /// `registrations`, `calls` or `ended-calls`.
  std::string topic;
  std::string subscriber;
  std::string kind;
  std::size_t limit = SIZE_MAX;

  /// Whether such a record belongs to those found so far.
  bool wants(std::string_view its_subscriber, std::string_view its_kind,
             const std::vector<Node>& found) const {
    return found.size() < limit && (subscriber.empty() || subscriber == its_subscriber) &&
           (kind.empty() || kind == its_kind);
  }
};

/// A network element.
class Element {
 public:
  virtual ~Element() = default;

  virtual void receive(const Delivery& delivery) = 0;
  /// Carries out one of its described actions. False if there was nothing to do it to.
  virtual bool act(const Order& /*order*/) { return false; }
  /// Adds a map for each thing that the query wants, for reports and the API.
  virtual void add_records(const Query& /*query*/, std::vector<Node>& /*records*/) const {}
};

/// Follows the UE's wire and nothing else, so that a bug in an element cannot vouch for itself.
class Observer {
 public:
  virtual ~Observer() = default;

  /// Adds its facts to a message. True if the message only repeats an earlier one.
  virtual bool observe(const MessagePtr& message, Side sender, Time now) = 0;
};

/// The one table that a plugin exports, as `extern "C" const PluginInfo fakeims_plugin`.
struct PluginInfo {
  /// First, so that it can be read whatever the rest has become.
  std::uint32_t abi = kPluginAbi;
  const char* name = nullptr;
  Description (*describe)() = nullptr;
  std::unique_ptr<Element> (*create)(Host&) = nullptr;
  /// May be null.
  std::unique_ptr<Observer> (*observe)(const Config&) = nullptr;
  /// For captures; see decoder.hpp. May be null.
  std::unique_ptr<Decoder> (*decode)(Tap&) = nullptr;
};

}  // namespace fakeims
