#include "sip/transactions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sip/dialog.hpp"

namespace fakeims::sip {
namespace {

/// Timer C: how long an INVITE may stay without its final response (RFC 3261 16.6).
constexpr Duration kLongestPending = std::chrono::minutes(4);

std::string invite_key(const Message& request) {
  return fmt::format("{} {} {}", request.call_id(), request.from().tag(), request.cseq().number);
}

}  // namespace

void Retransmitter::start(Clock& clock, Duration first, Duration longest, Callback resend) {
  timer_ = clock.after(first, [this, &clock, first, longest, again = std::move(resend)] {
    start(clock, std::min(2 * first, longest), longest, again);
    again();
  });
}

ServerTransaction::ServerTransaction(Transactions& owner, MessagePtr request, Path path,
                                     std::string to_tag)
    : owner_(owner),
      request_(std::move(request)),
      path_(std::move(path)),
      key_(request_->transaction()),
      to_tag_(std::move(to_tag)) {}

Message ServerTransaction::response(int status) const {
  return Message::response(*request_, status, status == 100 ? std::string_view{} : to_tag_);
}

void ServerTransaction::respond(Message response, Callback departed) {
  if (answered()) return;
  const auto keep_alive = shared_from_this();
  const bool is_final = response.status() >= 200;
  if (is_final) {
    final_status_ = response.status();
    retransmitter_.stop();
  }
  if (is_fork_ && response.status() >= 300) return expire_after({});
  const auto message = share(std::move(response));
  path_.send(message, [weak = weak_from_this(), message, then = std::move(departed)] {
    if (const auto self = weak.lock()) self->departed(message);
    if (then) then();
  });
  // If it is held back, the transaction must still end.
  if (is_final && last_response_ != message) expire_after(kLongestPending);
}

void ServerTransaction::respond_reliably(Message response) {
  respond(std::move(response), [weak = weak_from_this()] {
    const auto self = weak.lock();
    if (!self || self->answered()) return;
    const auto& timers = self->owner_.timers_;
    self->retransmitter_.start(self->owner_.clock_, timers.t1, timers.timeout(),
                               [raw = self.get()] { raw->repeat_last(); });
  });
}

ServerTransactionPtr ServerTransaction::fork(std::string to_tag) {
  auto other = std::make_shared<ServerTransaction>(owner_, request_, path_, std::move(to_tag));
  other->is_fork_ = true;
  other->expire_after(kLongestPending);
  owner_.invites_.emplace(invite_key(*request_), other);
  return other;
}

/// RFC 3261 17.2.3, 9.2. The ACK for a 2xx is a transaction of its own, in the dialog.
bool ServerTransaction::matches(const Message& request) const {
  const bool same_branch = request.via().branch() == request_->via().branch();
  if (request.method() == "CANCEL") return same_branch;
  return last_response_ && (iequals(request.to().tag(), last_response_->to().tag()) ||
                            (same_branch && final_status_ >= 300));
}

void ServerTransaction::departed(const MessagePtr& response) {
  if (last_response_ && last_response_->status() >= 200) return;
  last_response_ = response;
  if (response->status() < 200) return;
  const auto& timers = owner_.timers_;
  const bool invite = request_->method() == "INVITE";
  if (!invite && !path_.reliable && !path_.irreplaceable) {
    expiry_.cancel();
    return owner_.complete(*this, *response);
  }
  // A 2xx is repeated on any transport, since it is acknowledged end to end (13.3.1.4).
  if (invite && !acknowledged_ && (!path_.reliable || response->is_success())) {
    retransmitter_.start(owner_.clock_, timers.t1, timers.t2, [this] { repeat_last(); });
  }
  expire_after(invite || !path_.reliable ? timers.timeout() : Duration{});
}

void ServerTransaction::repeat_last() const {
  if (last_response_) path_.send(last_response_, {});
}

void ServerTransaction::acknowledge(const Message& ack) {
  if (acknowledged_ || !last_response_ || last_response_->status() < 200) return;
  acknowledged_ = true;
  retransmitter_.stop();
  if (last_response_->is_success() && on_ack) on_ack(ack);
}

void ServerTransaction::expire_after(Duration delay) {
  expiry_ = owner_.clock_.after(delay, [this] { expire(); });
}

void ServerTransaction::expire() {
  const auto self = shared_from_this();
  const bool invite = request_->method() == "INVITE";
  const bool unconfirmed = !acknowledged_ && last_response_ && last_response_->is_success();
  const bool timed_out = invite && (!answered() || unconfirmed);
  if (invite && !answered()) {
    expire_after(kLongestPending);
    respond(408);
  } else {
    retransmitter_.stop();
    owner_.remove(*this);
  }
  if (timed_out && on_timeout) on_timeout();
}

struct Transactions::Client {
  MessagePtr request;
  Path path;
  OnResponse on_response;
  bool responded = false;
  bool completed = false;
  Retransmitter retransmitter;
  Timer expiry;
};

Transactions::Transactions(Clock& clock, Timers timers)
    : clock_(clock), timers_(timers), completed_(2 * kMaxPending, timers.timeout() - Duration{1}) {}

Transactions::~Transactions() = default;

bool Transactions::may_absorb(const Message& request, const std::string& key) {
  return request.method() == "ACK" || request.method() == "CANCEL" || servers_.contains(key) ||
         completed_.find(fingerprint(key), clock_.now()) != nullptr;
}

bool Transactions::absorb(const MessagePtr& request, const Path& path) {
  const auto key = request->transaction();
  if (const auto* kept = completed_.find(fingerprint(key), clock_.now())) {
    path.send(share(kept->restored(*request)), {});
    return true;
  }
  if (const auto known = servers_.find(key); known != servers_.end()) {
    if (!known->second->acknowledged_) known->second->repeat_last();
    return true;
  }
  const bool ack = request->method() == "ACK";
  if (!ack && request->method() != "CANCEL") return false;
  std::vector<ServerTransactionPtr> invites;
  for (auto [each, last] = invites_.equal_range(invite_key(*request)); each != last; ++each) {
    if (each->second->matches(*request)) invites.push_back(each->second);
  }
  for (const auto& invite : invites) {
    if (ack) {
      invite->acknowledge(*request);
      continue;
    }
    // 9.2: the CANCEL has its own 200, with the INVITE's tag, whether or not it came in time.
    if (const auto cancel = invite->is_fork_ ? nullptr : accept(request, path, invite->to_tag_))
      cancel->respond(200);
    if (invite->answered()) continue;
    invite->respond(487);
    if (invite->on_cancelled) invite->on_cancelled();
  }
  return !invites.empty();
}

bool Transactions::is_merged(const Message& request) const {
  if (request.method() != "INVITE" || !request.to().tag().empty()) return false;
  const auto [first, last] = invites_.equal_range(invite_key(request));
  return std::any_of(first, last,
                     [](const auto& each) { return each.second->final_status_ < 300; });
}

ServerTransactionPtr Transactions::accept(MessagePtr request, Path path, std::string to_tag) {
  if (servers_.size() >= kMaxPending) {
    auto refusal = Message::response(*request, 503, to_tag);
    path.send(share(refusal.add("Retry-After", "5")), {});
    return nullptr;
  }
  auto transaction = std::make_shared<ServerTransaction>(*this, std::move(request), std::move(path),
                                                         std::move(to_tag));
  transaction->expire_after(kLongestPending);
  const auto& accepted = transaction->request();
  servers_[transaction->key_] = transaction;
  if (accepted.method() == "INVITE") invites_.emplace(invite_key(accepted), transaction);
  return transaction;
}

void Transactions::remove(const ServerTransaction& transaction) {
  if (transaction.request().method() == "INVITE") {
    const auto [first, last] = invites_.equal_range(invite_key(transaction.request()));
    const auto own = std::find_if(
        first, last, [&](const auto& each) { return each.second.get() == &transaction; });
    if (own != last) invites_.erase(own);
  }
  if (!transaction.is_fork_) servers_.erase(transaction.key_);
}

void Transactions::complete(const ServerTransaction& transaction, const Message& response) {
  completed_.store(fingerprint(transaction.key_), KeptResponse(response, transaction.request()),
                   clock_.now());
  if (completed_.size() == 1) sweep_later();
  remove(transaction);
}

void Transactions::sweep_later() {
  const auto oldest = completed_.since();
  if (!oldest) return;
  sweep_ = clock_.after(*oldest + timers_.timeout() - clock_.now(), [this] {
    completed_.forget(clock_.now());
    sweep_later();
  });
}

void Transactions::send(Message request, Path path, OnResponse on_response) {
  const auto key = request.transaction();
  const auto client = std::make_shared<Client>(
      Client{share(std::move(request)), std::move(path), std::move(on_response)});
  clients_[key] = client;
  client->path.send(client->request, [this, key] { start_timers(key); });
}

void Transactions::start_timers(const std::string& key) {
  const auto found = clients_.find(key);
  if (found == clients_.end() || found->second->responded) return;
  Client* client = found->second.get();
  if (!client->path.reliable) {
    const bool invite = client->request->method() == "INVITE";
    client->retransmitter.start(clock_, timers_.t1, invite ? timers_.timeout() : timers_.t2,
                                [client] { client->path.send(client->request, {}); });
  }
  client->expiry = clock_.after(timers_.timeout(), [this, key] {
    const auto expired = clients_.extract(key).mapped();
    if (expired->on_response) expired->on_response(Message::response(*expired->request, 408));
  });
}

bool Transactions::receive(const Message& response) {
  const auto key = response.transaction();
  const auto found = clients_.find(key);
  if (found == clients_.end()) return false;
  const auto client = found->second;
  const bool invite = client->request->method() == "INVITE";
  const bool repeated = client->completed;
  client->responded = true;
  if (invite || response.status() >= 200) client->retransmitter.stop();
  if (!repeated && (invite || response.status() >= 200)) {
    client->completed = response.status() >= 200;
    client->expiry = clock_.after(client->completed ? timers_.timeout() : kLongestPending,
                                  [this, key] { clients_.erase(key); });
  }
  if (invite && response.status() >= 300) {
    client->path.send(share(make_failure_ack(*client->request, response)), {});
  }
  const bool needs_ack = invite && response.is_success();
  if ((!repeated || needs_ack) && client->on_response) client->on_response(response);
  return true;
}

void Transactions::abandon(const Message& request) { clients_.erase(request.transaction()); }

}  // namespace fakeims::sip
