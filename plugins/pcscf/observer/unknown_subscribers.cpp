#include "unknown_subscribers.hpp"

#include "aka/digest.hpp"

namespace fakeims::pcscf {

std::string UnknownSubscribers::registering(const sip::Message& request, Time now) {
  const auto identity = request.to().uri.identity();
  const auto username = aka::Digest::of(request).username;
  std::string subscriber;
  if (const auto* known = subscribers_.find(username, now)) {
    subscriber = *known;
  } else if (const auto card = directory_.by_name(username.substr(0, username.find('@')));
             card && card->auth == ims::Auth::aka) {
    // A configured USIM in another domain, whose keys may still serve.
    subscriber = card->id;
  } else {
    subscriber = owner(request.to().uri, now);
    if (subscriber.empty()) subscriber = identity;
    // Two devices may share a public identity, but not a private one.
    const auto* other = usernames_.find(subscriber, now);
    if (other != nullptr && !other->empty() && !username.empty()) subscriber = "impi:" + username;
  }
  subscribers_.store(identity, subscriber, now);
  if (!username.empty()) subscribers_.store(username, subscriber, now);
  if (!username.empty() || !has(subscriber, now)) usernames_.store(subscriber, username, now);
  return subscriber;
}

std::string UnknownSubscribers::owner(const sip::Uri& identity, Time now) {
  const auto* known = subscribers_.find(identity.identity(), now);
  return known != nullptr ? *known : std::string{};
}

std::string UnknownSubscribers::sending(const sip::Message& request, Time now) {
  for (const auto& preferred : request.addresses("P-Preferred-Identity")) {
    if (auto subscriber = owner(preferred.uri, now); !subscriber.empty()) return subscriber;
  }
  return owner(request.from().uri, now);
}

void UnknownSubscribers::grant(const std::string& subscriber, const sip::Message& response,
                               Time now) {
  if (!has(subscriber, now)) return;
  for (const auto& granted : response.addresses("P-Associated-URI")) {
    subscribers_.store(granted.uri.identity(), subscriber, now);
  }
}

}  // namespace fakeims::pcscf
