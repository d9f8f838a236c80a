#include "reachability.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "aka/diagnosis.hpp"
#include "ims/directory.hpp"

namespace fakeims::pcscf {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kMaxAnswers = 1024;
constexpr Duration kAnswerLife = 5min;
/// A copy that comes sooner was on its way when the answer left.
constexpr Duration kLongestCrossing = 100ms;
/// A real card takes some hundred milliseconds.
constexpr Duration kLongestAuthentication = 2s;

}  // namespace

Reachability::Reachability(Host& host, const AccessPorts& ports)
    : host_(host),
      ports_(ports),
      challenge_patience_(std::min(kLongestAuthentication, host.config().timeout() / 2)),
      answers_(kMaxAnswers, kAnswerLife) {}

std::string Reachability::destination_of(const Flow& flow) const {
  // TS 33.203 7.1: from its port-c the network sends only to the UE's port-s.
  const bool to_server = std::ranges::count(ports_.client_ports(), flow.local.port) != 0;
  return fmt::format("{}{}", to_server ? "the UE's port-s " : "the UE at ", flow.remote.text());
}

void Reachability::sent(const support::SipMessage& message) {
  const auto& content = *message.sip;
  if (content.is_request() || content.status() < 200 || !message.flow) return;
  const auto now = host_.clock().now();
  const auto key = fingerprint(message.transaction);
  if (!message.flow->reliable() && answers_.find(key, now) == nullptr)
    answers_.store(key, {*message.flow, content.status(), now}, now);
  if (content.status() != 401) return;
  challenged_ = message.flow->remote.address;
  challenge_timer_ = host_.clock().after(
      challenge_patience_, [this, subscriber = message.subscriber, challenge = message.sip] {
        explain_unanswered(subscriber, *challenge);
      });
}

void Reachability::heard(const Address& address) {
  if (address == challenged_) challenge_timer_.cancel();
}

void Reachability::received(const support::SipMessage& message) {
  heard(message.access_flow().remote.address);
  if (!message.malformed.empty() || !message.sip->is_request() || message.name == "ACK") return;
  const auto now = host_.clock().now();
  const auto* answer = answers_.find(fingerprint(message.transaction), now);
  if (answer == nullptr || now - answer->sent < kLongestCrossing ||
      answer->flow.remote == closed_port_)
    return;
  host_.explain(fmt::format(
      "the UE repeats its {}, although the {} went to {}: the answer was lost, nothing listens "
      "there, or the UE does not take it",
      message.name, answer->status, destination_of(answer->flow)));
}

void Reachability::undelivered(const Flow& flow, const std::string& why) {
  heard(flow.remote.address);
  closed_port_ = flow.remote;
  host_.explain(fmt::format("{} {}: {}",
                            flow.reliable() ? "the network could not open a TCP connection to"
                                            : "what the network sends over UDP does not reach",
                            destination_of(flow), why));
}

/// TS 24.229 5.1.1.5.3 wants a MAC failure reported, but many stacks just stop.
void Reachability::explain_unanswered(const std::string& subscriber,
                                      const sip::Message& challenge) {
  const auto known = host_.config().derived<ims::Directory>().by_name(subscriber);
  const auto vector =
      aka::Challenge::from_nonce(sip::credential_of(challenge.header("WWW-Authenticate"), "nonce"));
  // A scenario may have spoilt the MAC on purpose.
  if (!known || known->auth != ims::Auth::aka || !vector ||
      !aka::open_challenge(known->keys, *vector))
    return;
  host_.explain("the AKA challenge has no answer yet; if the UE finds its MAC wrong, " +
                aka::diagnose_mac_failure(known->keys));
}

}  // namespace fakeims::pcscf
