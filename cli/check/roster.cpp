#include "check/roster.hpp"

#include <array>

#include "fakeims/base/utf8.hpp"

namespace fakeims::cli {
namespace {

constexpr std::size_t kMaxAddresses = 4;

/// What a request outside a dialog calls its UE; empty for any other message.
std::string identity_in(const Event& event) {
  const Message& message = *event.message;
  if (!is_sip(message) || !message.malformed.empty() || !message.field("status").empty() ||
      !message.field("to.tag").empty())
    return {};
  if (event.sender() == Side::network) {
    const auto called = join(message.field("header.P-Called-Party-ID"));
    const auto start = called.find('<') + 1;
    if (!called.empty()) return called.substr(start, called.find_first_of(">;", start) - start);
    return message.name == "OPTIONS" ? "" : join(message.field("to"));
  }
  if (const auto preferred = message.field("p-preferred-identity"); !preferred.empty())
    return preferred[0];
  return message.field("from.anonymous") == flag_value(true) ? "" : join(message.field("from"));
}

}  // namespace

std::string Ue::title() const { return count.name.empty() ? join(count.addresses) : count.name; }

bool is_sip(const Message& message) { return message.protocol == "sip"; }

UePtr Roster::owner_of(const Event& event) {
  const Message& message = *event.message;
  const auto end = message.flow.value_or(Flow{}).remote;
  const auto address = end.address.text();
  const std::array places{fingerprint(address, end.port + 1U), fingerprint(address)};
  const auto* neighbour = places_.find(places[0], {});
  if (neighbour == nullptr) neighbour = places_.find(places[1], {});
  UePtr ue = neighbour != nullptr ? *neighbour : std::make_shared<Ue>();

  if (const auto& name = message.subscriber;
      !name.empty() && !(ue->is_subscriber && ue->count.name == name)) {
    if (const auto* known = subscribers_.find(fingerprint(name), {})) {
      ue = *known;
    } else {
      if (ue->is_subscriber) ue = std::make_shared<Ue>();
      ue->is_subscriber = true;
      ue->count.name = name;
      subscribers_.store(fingerprint(name), ue, {});
    }
  }
  if (ue->count.name.empty()) ue->count.name = readable(identity_in(event), 200);
  if (neighbour == nullptr || !message.subscriber.empty()) {
    for (const auto place : places) places_.store(place, ue, {});
  }
  if (message.protocol == "nas" && message.malformed.empty()) follow_nas(message, ue);
  // NAS may come from a base station, so the addresses of SIP take its place.
  auto& addresses = ue->count.addresses;
  if (is_sip(message) && !std::exchange(ue->speaks_sip, true)) addresses.clear();
  if (is_sip(message) == ue->speaks_sip && addresses.size() < kMaxAddresses &&
      !contains(addresses, address))
    addresses.push_back(address);
  return ue;
}

/// A PDN's address ties a UE's SIP to its NAS, which need not name any subscriber.
void Roster::follow_nas(const Message& message, const UePtr& ue) {
  for (const auto& address : message.field("pdn.address"))
    places_.store(fingerprint(address), ue, {});
  if (message.name != "ATTACH REQUEST" && message.name != "REGISTRATION REQUEST") return;
  ue->attached = true;
  if (ue->count.name.empty()) ue->count.name = message.decoded()["nas"]["imsi"].text_or("");
}

void Roster::count(const Event& event, const UePtr& ue) {
  const Message& message = *event.message;
  if (event.sender() != Side::ue || event.repeat || message.hidden ||
      message.stream != Message::Stream::none || ++ue->count.messages > 1)
    return;
  if (listed_.size() < kMaxListed) return listed_.push_back(ue);
  ++unlisted_;
}

std::vector<UeCount> Roster::listed() const {
  std::vector<UeCount> counts;
  for (const auto& ue : listed_) {
    if (ue->is_subscriber || ue->speaks_sip || ue->count.judged > 0) counts.push_back(ue->count);
  }
  return counts;
}

bool is_chosen(const std::string& choice, const Message& message, const Ue& owner) {
  const auto end = message.flow.value_or(Flow{}).remote;
  if (const auto address = Address::parse(choice)) return end.address == address;
  if (const auto place = Endpoint::parse(choice)) return end == place;
  const auto& whole = owner.count.name;
  const auto name = std::string_view(whole).substr(0, whole.find_first_of("@;"));
  return whole == choice || name.substr(name.find(':') + 1) == choice;
}

}  // namespace fakeims::cli
