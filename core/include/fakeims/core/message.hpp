#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "fakeims/base/address.hpp"
#include "fakeims/base/text.hpp"
#include "fakeims/core/verdict.hpp"

namespace fakeims {

enum class Side { ue, network };

class Message;
using MessagePtr = std::shared_ptr<Message>;

/// What a plugin threw, with the plugin's name.
class PluginFault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  /// For the exception that is being handled. One that names a plugin already stays as it is.
  static PluginFault current(std::string_view plugin);
};

/// What a named check found.
struct Assessment {
  Outcome outcome = Outcome::pass;
  std::string actual;

  static Assessment of(bool holds, std::string seen) {
    return {holds ? Outcome::pass : Outcome::fail, std::move(seen)};
  }
};

/// What one observer knew when a message crossed the wire. It does not change afterwards, since
/// the judge may come to the message later.
class Facts {
 public:
  virtual ~Facts() = default;
  /// Nullopt if the field is not this observer's.
  virtual std::optional<Strings> field(const Message& message, std::string_view id) const = 0;
  /// Nullopt if the check is not this observer's.
  virtual std::optional<Assessment> check(const Message& message, std::string_view id) const = 0;

  /// The plugin that attached it. The kernel sets it.
  mutable std::string_view plugin;
};

/// A message of any protocol. It is parsed once and passed by handle.
class Message {
 public:
  virtual ~Message() = default;

  /// A field's values, from the observers or else from the message; none if it is absent.
  /// `request.FIELD` reads the cause.
  Strings field(std::string_view id) const;
  std::optional<Assessment> check(std::string_view id) const;
  /// Why a field or a named check cannot be relied on; empty if it can.
  std::string_view why_unseen(std::string_view id) const;
  /// For display, where an observer that throws just has no value.
  Strings shown_field(std::string_view id) const;
  /// The name and the detail.
  std::string summary() const { return std::string(trim(name + " " + detail())); }

  /// The fields that the bytes alone decide.
  virtual Strings own_field(std::string_view /*id*/) const { return {}; }
  /// The part of the message that a field comes from, as it was sent; empty if there is none.
  virtual std::string excerpt(std::string_view /*field*/) const { return {}; }
  /// The lines of `bytes` that a field comes from, counted from 0.
  virtual std::vector<std::size_t> lines_of(std::string_view /*field*/) const { return {}; }
  /// What follows the name on a line of the trace.
  virtual std::string detail() const { return {}; }
  /// For people: how it travelled, such as its bearer, and what its binary parts say. Both are
  /// maps.
  virtual Node labels() const { return {}; }
  virtual Node decoded() const { return {}; }

  std::string protocol;
  /// What steps and rules call it: `INVITE`, `200 INVITE`.
  std::string name;
  /// Shared by a request, its answers and their retransmissions.
  std::string transaction;
  /// It is the last answer of its transaction.
  bool concludes = false;
  /// Set on the wire.
  std::string bytes;
  /// Why it could not be read. No step or rule matches such a message.
  std::string malformed;
  /// The clause that a malformed message breaks, where it is not just a grammar.
  std::string malformed_clause;
  /// Its path on the wire, seen from the network.
  std::optional<Flow> flow;
  /// Set where the bytes lie directly in IP, and not in UDP or TCP.
  std::uint8_t ip_protocol = 0;
  /// For a protocol that other tools know only by its port: the network's port in a capture.
  std::uint16_t usual_port = 0;
  /// Of a stream, such as audio, only samples are traced.
  enum class Stream { none, begins, continues };
  Stream stream = Stream::none;

  /// Tells UEs apart, also those without a subscription.
  std::string ue;
  std::string subscriber;
  /// The request that it answers, or that began its dialog.
  std::shared_ptr<const Message> cause;
  std::vector<std::shared_ptr<const Facts>> facts;
  bool observed = false;

  // What observers tell a judge that began while UEs were active, as under `serve`.
  /// A UE sends it only when it has just been switched on.
  bool starts_over = false;
  /// When its call began.
  std::optional<Time> call_began;
  /// On a request that begins a call over an emergency registration: when that was made.
  std::optional<Time> emergency_registered;

  // Of a message from a capture.
  /// The packet that completed it, counted from 1; 0 if it is from no capture.
  std::uint64_t frame = 0;
  /// The capture may have begun after the UE did.
  bool joined_late = false;
  /// It stands for something that the capture does not show; `malformed` says why.
  bool hidden = false;
  /// A field or named check that needs what the capture lacks. An id that ends in a dot stands for
  /// all that begin so. Both texts are static.
  struct Unseen {
    std::string_view id;
    std::string_view why;
  };
  std::vector<Unseen> unseen;

  // What observers tell any judge.
  /// Tells calls apart; empty outside one.
  std::string call;
  /// What the network waits for in that call, such as `the PRACK for its 183`; empty if nothing.
  std::string awaited;
  /// A call or a PDN ends with it.
  bool ends_session = false;
  /// With it the UE begins afresh what it had given up, or had at another address.
  bool begins_anew = false;
};

inline Strings flag_value(bool value) { return {value ? "true" : "false"}; }
/// No value for empty text.
inline Strings text_value(std::string value) {
  return value.empty() ? Strings{} : Strings{std::move(value)};
}

}  // namespace fakeims
