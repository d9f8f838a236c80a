#pragma once

#include <functional>
#include <memory>
#include <string>
#include <unordered_map>

#include "fakeims/base/clock.hpp"
#include "fakeims/base/recent.hpp"
#include "sip/kept_response.hpp"
#include "sip/message.hpp"

namespace fakeims::sip {

/// The defaults are those towards a UE (TS 24.229 7.7).
struct Timers {
  Duration t1 = std::chrono::seconds(2);
  Duration t2 = std::chrono::seconds(16);

  /// Timers B, F, H and J.
  Duration timeout() const { return 64 * t1; }
};

/// How one transaction's messages leave.
struct Path {
  bool reliable = false;
  /// `departed` may be empty. Otherwise it is called once the message has left, which is later if
  /// it was held back; timers start only then.
  std::function<void(const MessagePtr&, Callback departed)> send;
  /// A retransmission's own path will not do for its answer, so the whole transaction is kept.
  bool irreplaceable = false;
};

/// Calls `resend` at T1, 2*T1, 4*T1 and so on up to `longest`, until it is stopped or destroyed.
class Retransmitter {
 public:
  void start(Clock& clock, Duration first, Duration longest, Callback resend);
  void stop() { timer_.cancel(); }

 private:
  Timer timer_;
};

class Transactions;

/// A request that is being answered (RFC 3261 17.2, RFC 6026).
class ServerTransaction : public std::enable_shared_from_this<ServerTransaction> {
 public:
  ServerTransaction(Transactions& owner, MessagePtr request, Path path, std::string to_tag);

  const Message& request() const { return *request_; }
  const std::string& to_tag() const { return to_tag_; }
  void set_to_tag(std::string tag) { to_tag_ = std::move(tag); }
  bool answered() const { return final_status_ != 0; }
  bool accepted() const { return final_status_ / 100 == 2; }

  /// A response with this transaction's To tag, not yet sent.
  Message response(int status) const;
  /// Sends a response and repeats it as RFC 3261 asks. Nothing is sent after a final one.
  void respond(Message response, Callback departed = {});
  void respond(int status) { respond(response(status)); }
  /// Sends a provisional response and repeats it until `stop_repeating` (RFC 3262 3).
  void respond_reliably(Message response);
  void stop_repeating() { retransmitter_.stop(); }

  /// Another answerer of the same INVITE, as behind a forking proxy. It may send a 2xx of its own,
  /// but a failure only from the first reaches the caller (RFC 3261 16.7).
  std::shared_ptr<ServerTransaction> fork(std::string to_tag);

  /// An INVITE was cancelled and has got its 487.
  Callback on_cancelled;
  /// An INVITE's 2xx was acknowledged.
  std::function<void(const Message& ack)> on_ack;
  /// An INVITE got no ACK for its 2xx, no PRACK, or no answer from its own user.
  Callback on_timeout;

 private:
  friend class Transactions;
  void departed(const MessagePtr& response);
  void repeat_last() const;
  void acknowledge(const Message& ack);
  /// Whether an ACK or a CANCEL with its Call-ID, From tag and CSeq is its own.
  bool matches(const Message& request) const;
  void expire_after(Duration delay);
  void expire();

  Transactions& owner_;
  MessagePtr request_;
  Path path_;
  std::string key_;
  std::string to_tag_;
  MessagePtr last_response_;
  int final_status_ = 0;
  bool acknowledged_ = false;
  bool is_fork_ = false;
  Retransmitter retransmitter_;
  Timer expiry_;
};

using ServerTransactionPtr = std::shared_ptr<ServerTransaction>;

/// The transactions of one SIP endpoint. It does no I/O and reads no wall clock.
class Transactions {
 public:
  static constexpr std::size_t kMaxPending = 1'000'000;
  /// Gets each response once, except 2xx to INVITE. A time-out is a 408 (RFC 3261 8.1.3.1).
  using OnResponse = std::function<void(const Message&)>;

  Transactions(Clock& clock, Timers timers);
  ~Transactions();

  const Timers& timers() const { return timers_; }
  std::size_t size() const { return servers_.size() + completed_.size() + clients_.size(); }

  /// False where `absorb` is sure to say so. `key` is the request's `transaction()`.
  bool may_absorb(const Message& request, const std::string& key);
  /// Deals with a request that belongs to a known transaction: a retransmission, an ACK or a
  /// CANCEL. False if it is new.
  bool absorb(const MessagePtr& request, const Path& path);
  /// Whether an INVITE that is being answered has come again by another path (RFC 3261 8.2.2.2).
  bool is_merged(const Message& request) const;
  /// Starts a transaction for a new request. Past kMaxPending it answers 503 and returns null.
  ServerTransactionPtr accept(MessagePtr request, Path path, std::string to_tag);

  /// Sends a request other than ACK.
  void send(Message request, Path path, OnResponse on_response);
  /// False if the response belongs to no transaction.
  bool receive(const Message& response);
  /// Stops repeating a request and forgets it.
  void abandon(const Message& request);

 private:
  friend class ServerTransaction;
  struct Client;
  void start_timers(const std::string& key);
  void remove(const ServerTransaction& transaction);
  void complete(const ServerTransaction& transaction, const Message& response);
  void sweep_later();

  Clock& clock_;
  Timers timers_;
  std::unordered_map<std::string, ServerTransactionPtr> servers_;
  /// Most of a transaction's life is the wait for retransmissions, in which the answer is enough.
  Recent<KeptResponse, Fingerprint> completed_;
  Timer sweep_;
  /// By Call-ID, From tag and CSeq number, which an ACK of either kind and a CANCEL share.
  std::unordered_multimap<std::string, ServerTransactionPtr> invites_;
  std::unordered_map<std::string, std::shared_ptr<Client>> clients_;
};

}  // namespace fakeims::sip
