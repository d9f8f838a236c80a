#include "msc.hpp"

#include <map>

#include "nas/link.hpp"
#include "nas/values.hpp"
#include "support/nas_message.hpp"
#include "support/records.hpp"

namespace fakeims::msc {
namespace {

using namespace std::chrono_literals;
using namespace support;

constexpr std::size_t kMaxCalls = 100'000;
/// T305, T308 and T313 (TS 24.008 11.3).
constexpr Duration kCallTimer = 30s;
constexpr Duration kLongestRinging = 3min;
constexpr Duration kLongestCall = 12h;

/// TS 24.008 10.5.4.11.
enum Cause : unsigned {
  kNoAnswer = 19,
  kStatusEnquiry = 30,
  kCongestion = 42,
  kInvalidTransaction = 81,
  kInvalidMandatory = 96,
  kTimerExpiry = 102
};

/// TS 24.008 10.5.4.6.
enum State : unsigned {
  kNull = 0,
  kCallProceeding = 3,
  kCallDelivered = 4,
  kActive = 10,
  kDisconnectIndication = 12,
  kReleaseRequest = 19,
  kConnectIndication = 28
};

/// Mobility management and call control of the CS domain, with one call for each UE.
/// Simplified: there is no authentication, ciphering or channel assignment.
class Msc final : public Element {
 public:
  explicit Msc(Host& host)
      : host_(host), gauge_(host.metrics().gauge("calls", "Calls in progress", {{"kind", "cs"}})) {}

  void receive(const Delivery& delivery) override {
    const auto message = NasMessage::from(delivery.message);
    if (!message) return;
    if (!message->malformed.empty()) return on_unreadable(*message);
    const auto* reject = delivery.rule.find("reject");
    const auto cause = static_cast<unsigned>(reject != nullptr ? reject->number(1, 127) : 0);
    const auto& name = message->name;
    if (name == "LOCATION UPDATING REQUEST" || name == "CM SERVICE REQUEST")
      return admit(*message, cause);
    if (name.ends_with("SETUP"))
      return set_up(message, cause, delivery.rule["answer"].flag_or(true));
    if (nas::layer_of(name) == nas::Layer::cc) on_call_control(*message);
  }

  bool act(const Order& order) override {
    bool done = false;
    for (auto& [endpoint, call] : calls_) {
      const auto& caller = call.setup->subscriber;
      if (call.clearing ||
          (!order.subscriber.empty() && !caller.empty() && caller != order.subscriber))
        continue;
      disconnect(call, nas::kNormalClearing);
      done = true;
    }
    return done;
  }

  void add_records(const Query& query, std::vector<Node>& records) const override {
    ended_.add_records(query, records);
    for (const auto& [endpoint, call] : calls_) {
      if (query.topic == "calls" && query.wants(call.setup->subscriber, "cs", records))
        records.push_back(record_of(call));
    }
  }

 private:
  struct Call {
    NasMessagePtr setup;
    Gauge::Share counted;
    Time started;
    bool answered = false;
    bool clearing = false;
    Timer timer;
    State state = kCallProceeding;
  };

  static Endpoint caller_of(const Message& message) { return message.flow.value_or(Flow{}).remote; }

  Node record_of(const Call& call) const {
    const char* state = call.clearing ? "clearing" : call.answered ? "answered" : "ringing";
    auto record = call_record(call.setup->transaction, "cs", state, host_.name(),
                              call.setup->subscriber, call.started);
    record.set("address", Node::of(caller_of(*call.setup).text()));
    return record;
  }

  void forget(const Endpoint& caller) {
    if (const auto call = calls_.extract(caller)) ended_.add(record_of(call.mapped()));
  }

  void send(const NasMessage& to, nas::Pdu pdu, Callback departed = {}) {
    // The flag marks the side that did not begin the transaction.
    pdu.identity = static_cast<std::uint8_t>(to.pdu.identity ^ 8);
    host_.send(kEpc, to.reply(std::move(pdu), "msc " + std::to_string(++serial_)),
               std::move(departed));
  }

  void send_cause(const NasMessage& to, const char* name, unsigned cause) {
    send(to, {name, {{"cause", nas::call_cause(cause)}}});
  }

  void admit(const NasMessage& request, unsigned cause) {
    const auto procedure = request.name.substr(0, request.name.rfind(' '));
    if (cause != 0) return send(request, {procedure + " REJECT", {{"cause", nas::octet(cause)}}});
    // The UE is told the PLMN that it named, which is the one that it camps on.
    const auto area = request.pdu.get("lai").substr(0, 3) + nas::octet(0) + nas::octet(1);
    send(request, {procedure + " ACCEPT", {{"lai", area}}});
  }

  void set_up(const NasMessagePtr& setup, unsigned cause, bool answers) {
    if (cause == 0 && calls_.size() >= kMaxCalls) cause = kCongestion;
    if (cause != 0) return send_cause(*setup, "RELEASE COMPLETE", cause);
    Call& call =
        calls_.insert_or_assign(caller_of(*setup), Call{setup, gauge_.share(), host_.clock().now()})
            .first->second;
    call.timer =
        host_.clock().after(kLongestRinging, [this, &call] { disconnect(call, kNoAnswer); });
    Strings progress{"CALL PROCEEDING", "ALERTING"};
    if (answers) progress.emplace_back("CONNECT");
    proceed(setup, progress);
  }

  /// Sends each message once the one before it has left.
  void proceed(const NasMessagePtr& setup, Strings rest) {
    const auto found = calls_.find(caller_of(*setup));
    if (rest.empty() || found == calls_.end() || found->second.setup != setup ||
        found->second.clearing)
      return;
    const auto name = rest.front();
    rest.erase(rest.begin());
    if (name == "ALERTING") found->second.state = kCallDelivered;
    if (name == "CONNECT") {
      found->second.state = kConnectIndication;
      disconnect_after(found->second, kCallTimer);
    }
    send(*setup, {name}, [this, setup, rest] { proceed(setup, rest); });
  }

  /// Null if the UE has none with the message's transaction identifier.
  Call* call_of(const NasMessage& message) {
    const auto found = calls_.find(caller_of(message));
    const bool same =
        found != calls_.end() && found->second.setup->pdu.identity == message.pdu.identity;
    return same ? &found->second : nullptr;
  }

  void send_status(const NasMessage& to, unsigned cause, State state) {
    send(to, {"STATUS", {{"cause", nas::call_cause(cause)}, {"state", nas::octet(0xc0 | state)}}});
  }

  /// 8.4, 8.5: a call is cleared even by a message with a flaw.
  void on_unreadable(const NasMessage& message) {
    const auto* call = call_of(message);
    if (call != nullptr &&
        contains({"DISCONNECT", "RELEASE", "RELEASE COMPLETE"}, message.pdu.name))
      return on_call_control(message);
    send_status(message, nas::cause_of(nas::unwrap(message.bytes, true).content.answer),
                call != nullptr ? call->state : kNull);
  }

  void on_call_control(const NasMessage& message) {
    auto* known = call_of(message);
    const auto& name = message.pdu.name;
    if (known == nullptr) {
      // 8.3.1.
      if (name != "RELEASE COMPLETE") send_cause(message, "RELEASE COMPLETE", kInvalidTransaction);
      return;
    }
    Call& call = *known;
    if (name == "CONNECT ACKNOWLEDGE" && !call.clearing) {
      call.state = kActive;
      disconnect_after(call, kLongestCall);
    }
    if (name == "CONNECT ACKNOWLEDGE") call.answered = true;
    if (name == "START DTMF" && !message.pdu.has("key"))
      return send_cause(message, "START DTMF REJECT", kInvalidMandatory);
    // 5.5.7.2: the acknowledgement of a tone repeats its key.
    if (contains({"HOLD", "RETRIEVE", "START DTMF", "STOP DTMF"}, name))
      send(message, {name + " ACKNOWLEDGE", message.pdu.elements});
    if (name == "STATUS ENQUIRY") send_status(message, kStatusEnquiry, call.state);
    if (name == "DISCONNECT") release(call);
    if (name == "RELEASE") send(message, {"RELEASE COMPLETE"});
    if (name.starts_with("RELEASE")) forget(caller_of(message));
  }

  void disconnect_after(Call& call, Duration delay) {
    call.timer = host_.clock().after(delay, [this, &call] { disconnect(call, kTimerExpiry); });
  }

  /// 5.4.4.1.
  void disconnect(Call& call, unsigned cause) {
    call.clearing = true;
    call.state = kDisconnectIndication;
    call.timer = host_.clock().after(kCallTimer, [this, &call] { release(call); });
    send_cause(*call.setup, "DISCONNECT", cause);
  }

  /// 5.4.3.2.
  void release(Call& call) {
    call.clearing = true;
    call.state = kReleaseRequest;
    call.timer = host_.clock().after(kCallTimer,
                                     [this, caller = caller_of(*call.setup)] { forget(caller); });
    send_cause(*call.setup, "RELEASE", nas::kNormalClearing);
  }

  Host& host_;
  Gauge gauge_;
  std::map<Endpoint, Call> calls_;
  EndedCalls ended_;
  std::uint64_t serial_ = 0;
};

}  // namespace

std::unique_ptr<Element> make_element(Host& host) { return std::make_unique<Msc>(host); }

}  // namespace fakeims::msc
