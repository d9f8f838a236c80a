#pragma once

#include <map>
#include <memory>
#include <string>

#include "support/limits.hpp"
#include "support/media.hpp"
#include "support/records.hpp"
#include "support/sip_endpoint.hpp"

namespace fakeims::support {

/// How the far end of a call presents itself.
struct Callee {
  /// `emergency` or `ordinary`: the label of its metrics.
  std::string kind;
  /// The node that its requests come from.
  const char* node = nullptr;
  std::string contact;
  /// Without the P-CSCF's own entry.
  std::string record_route;
  /// Empty if it asserts none.
  std::string asserted_identity;
  /// It refuses no call for an extension, and turns RTCP off as TS 34.229-1 C.22 does.
  bool emergency = false;
};

/// How one call differs from the usual.
struct Manner {
  /// It sends neither 100 nor 180.
  bool quiet = false;
  /// Changes its 200.
  std::function<void(sip::Message&)> decorate;
};

/// A call that the network makes.
struct Placing {
  std::string subscriber;
  /// A name-addr.
  std::string from;
  /// Empty if it asserts none.
  std::string asserted_identity;
  /// In place of `Callee::kind`.
  std::string kind;
  bool preconditions = false;
  bool video = false;
  /// Changes its INVITE.
  std::function<void(sip::Message&)> decorate;
  /// Its INVITE is that of TS 34.229-1 A.2.9, with the offer of C.11; or with `evs`, of C.45.
  bool mtsi = false;
  bool evs = false;
  /// It has its resources before it calls.
  bool reserved = false;
};

/// The settings, behaviours and actions of an element that has calls.
void describe_calls(Description& description);

/// The element's `codecs`, or else all that are supported.
Strings codecs_of(const Host& host);

/// The calls of one element: those that it answers, makes and relays.
class Calls {
 public:
  /// Each stream counts. Further calls share a port, where their audio is neither counted nor
  /// echoed.
  static constexpr std::size_t kMaxCallsWithMedia = 200;
  /// Of the calls that orders have placed.
  static constexpr std::size_t kMaxPlaced = 100;

  Calls(Host& host, SipEndpoint& endpoint, Callee callee);
  ~Calls();

  /// An INVITE outside a dialog.
  void answer(const Incoming& invite, const Node& rule, Manner manner = {});
  /// The same for one that is for a registered subscriber, whom it calls in turn.
  void relay(const Incoming& invite, const Node& rule, const std::string& subscriber);
  /// The subscriber's registration has ended, and the other UE must not wait (TS 24.229 5.4.1.4).
  void end_relayed(const std::string& subscriber);
  /// False if the subscriber is not registered, or there are too many calls.
  bool place(const Placing& placing);
  /// Carries out the actions of `describe_calls`, and `text`. What it sends outside a dialog is
  /// from `from`.
  bool act(const Order& order, const std::string& from);
  /// A request with a To tag. It gets 481 unless it belongs to a call.
  void continue_dialog(const Incoming& incoming);
  /// Ends the subscriber's calls and the anonymous ones, or all. False if there is none.
  bool hang_up(const std::string& subscriber);
  /// Sends a request in those of these calls that are answered. False if there is none.
  bool send(const std::string& subscriber, const std::string& method,
            const std::function<void(sip::Message&)>& fill);

  /// For `calls`, those in progress; for `ended-calls`, the latest that have ended.
  void add_records(const Query& query, std::vector<Node>& records) const;

 private:
  class Call;
  using CallPtr = std::shared_ptr<Call>;

  // calls.cpp
  /// False if the INVITE has been refused.
  bool has_room_for(const Incoming& invite);
  CallPtr add_call(const std::string& call_id, Origin origin, const Flow& access,
                   const std::string& kind);
  CallPtr add_answering(const Incoming& invite, const Manner& manner);
  std::unique_ptr<Media> open_media();
  std::vector<CallPtr> calls_of(const std::string& subscriber) const;
  void forget(Call& call);

  // placed_calls.cpp
  /// Null if the subscriber is not registered.
  CallPtr add_calling(const Placing& placing);
  sip::Message first_request(const std::string& method, const Placing& placing,
                             const std::string& call_id);
  void dial(Call& call, const Placing& placing);
  bool send_ordered(const Order& order, const std::string& from);
  Strings registered(const std::string& subscriber) const;

  Host& host_;
  Counter overloads_ = overload_counter(host_, "calls");
  SipEndpoint& endpoint_;
  Callee callee_;
  Strings codecs_;
  /// Its port is the first of the configured range, or 0.
  Endpoint media_address_;
  std::unique_ptr<Port> shared_media_port_;
  std::chrono::seconds session_interval_;
  std::size_t open_streams_ = 0;
  std::size_t placed_ = 0;
  std::size_t media_turn_ = 0;
  Gauge gauge_;
  Histogram setup_seconds_;
  /// By Call-ID, which forks share.
  std::multimap<std::string, CallPtr> calls_;
  EndedCalls ended_;
};

}  // namespace fakeims::support
