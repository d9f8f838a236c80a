#include "ims/directory.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "aka/digest.hpp"
#include "fakeims/base/mistakes.hpp"
#include "ims/card_refresh.hpp"

namespace fakeims::ims {
namespace {

constexpr const char* kDefaultDomain = "ims.mnc001.mcc001.3gppnetwork.org";
constexpr std::uint64_t kMaxCount = 10'000'000;
constexpr std::uint64_t kFirstGivenNumber = 15550100001;

/// The public test keys of TS 35.208 set 1 and of TS 34.108.
Node default_subscribers() {
  const auto subscriber = [](std::initializer_list<std::pair<const char*, const char*>> values) {
    Node node;
    for (const auto& [key, value] : values) node.set(key, Node::of(value));
    return node;
  };
  return {.kind = Node::Kind::list,
          .children = {subscriber({{"imsi", "001010123456789"},
                                   {"msisdn", "+15550100001"},
                                   {"k", "465b5ce8b199b49faa5f0a2ee238a6bc"},
                                   {"op", "cdc202d5123e20f62b6d676ac72cb318"}}),
                       subscriber({{"imsi", "001010123456063"},
                                   {"algorithm", "xor"},
                                   {"k", "000102030405060708090a0b0c0d0e0f"}}),
                       subscriber({{"user", "softphone"}, {"password", "softphone"}})}};
}

std::uint64_t value_of(std::string_view digits) {
  return parse_number<std::uint64_t>(digits).value_or(0);
}

std::string plus(const std::string& digits, std::uint64_t offset) {
  auto sum = std::to_string(value_of(digits) + offset);
  if (sum.size() < digits.size()) sum.insert(0, digits.size() - sum.size(), '0');
  return sum;
}

std::pair<std::size_t, std::uint64_t> range_key(std::string_view digits) {
  return {digits.size(), value_of(digits)};
}

std::string read_digits(const Node& node, std::string_view text, std::size_t least) {
  if (!is_digits(text) || text.size() < least || text.size() > 15) {
    node.fail(fmt::format("'{}' must have {} to 15 digits", node.key, least));
  }
  return std::string(text);
}

std::string read_word(const Node& node) {
  const auto& text = node.text();
  if (text.empty() || printable(text) != text ||
      text.find_first_of(" \"<>,") != std::string::npos) {
    node.fail(fmt::format("'{}' must be one word of plain ASCII", node.key));
  }
  return text;
}

/// Many stacks take the bytes of their password for K. No hex form is as short as that.
aka::Bytes read_k(const Node& node) {
  const auto& text = node.text();
  const auto visible = [](char c) { return c >= ' ' && c <= '~'; };
  if (text.size() == 16 && std::ranges::all_of(text, visible)) return text;
  try {
    return node.hex_bytes(16);
  } catch (const InputError&) {
    node.fail("'k' must be 32 hex digits, or a text of 16 printable characters");
  }
}

aka::Keys read_keys(const Node& node) {
  aka::Keys keys;
  const auto read_operator_key = [&] {
    if (iequals(node["algorithm"].text_or("milenage"), "xor")) {
      keys.algorithm = aka::Algorithm::test_xor;
    } else if (node["op"].empty() == node["opc"].empty()) {
      if (node.find("k") != nullptr) node.fail("a Milenage subscriber needs either 'op' or 'opc'");
    } else if (node["op"].empty()) {
      keys.opc = node["opc"].hex_bytes(16);
    } else {
      keys.op = node["op"].hex_bytes(16);
    }
  };
  read_all([&] { keys.k = read_k(node.at("k")); }, read_operator_key,
           [&] {
             if (const auto* amf = node.find("amf")) keys.amf = amf->hex_bytes(2);
           },
           [&] {
             if (const auto* length = node.find("res-length"))
               keys.res_length = length->number(4, 16);
           });
  if (!keys.op.empty()) keys.opc = aka::derive_opc(keys.k, keys.op);
  return keys;
}

void read_names(const Node& node, Subscriber& subscriber) {
  if (node.find("imsi") == nullptr && node.find("user") == nullptr)
    node.fail("a subscriber needs an 'imsi' or a 'user'");
  read_each(node.entries(), [&](const Node& entry) {
    if (entry.key == "imsi") subscriber.imsi = read_digits(entry, entry.text(), 6);
    if (entry.key == "user") subscriber.user = read_word(entry);
    if (entry.key != "msisdn") return;
    const auto& text = entry.text();
    subscriber.msisdn = read_digits(entry, text.substr(text.starts_with('+') ? 1 : 0), 3);
  });
}

void read_credentials(const Node& node, Subscriber& subscriber) {
  const auto auth = lower(node["auth"].text_or(node["password"].empty() ? "aka" : "digest"));
  if (auth == "digest") {
    subscriber.auth = Auth::digest;
    subscriber.password = node.at("password").text();
  } else if (auth == "giba") {
    subscriber.auth = Auth::giba;
  } else {
    subscriber.keys = read_keys(node);
  }
}

Subscriber read_subscriber(const Node& node) {
  Subscriber subscriber;
  read_all([&] { read_names(node, subscriber); }, [&] { read_credentials(node, subscriber); },
           [&] {
             if (const auto* sqn = node.find("sqn"))
               subscriber.first_sqn = sqn->number(0, (1ULL << 48) - 1);
           });
  return subscriber;
}

}  // namespace

Directory::Directory(const Node& config)
    : domain_(kDefaultDomain),
      emergency_numbers_(config["emergency-numbers"].empty()
                             ? Strings{"112", "911"}
                             : config["emergency-numbers"].texts()) {
  Mistakes mistakes;
  if (!config["domain"].empty())
    mistakes.attempt([&] { domain_ = lower(read_word(config["domain"])); });
  for (const Node* number : config["emergency-numbers"].one_or_many()) {
    if (!is_digits(number->text()))
      mistakes.add(number->place, "an emergency number has only digits");
  }
  const auto* configured = config.find("subscribers");
  if (configured != nullptr && configured->items().empty()) {
    mistakes.add(configured->key_place,
                 "'subscribers' is empty; leave it out to get the default ones");
  }
  const Node defaults = default_subscribers();
  const Node& subscribers = configured != nullptr ? *configured : defaults;
  for (const auto& node : subscribers.items()) mistakes.attempt([&] { add(node); });
  mistakes.raise();
  give_numbers(subscribers);
}

void Directory::add(const Node& node) {
  Entry entry;
  const auto read_identities = [&](const Node& value) {
    if (value.key == "impi") entry.private_identity = read_word(value);
    if (value.key == "count") {
      entry.count = value.number(1, kMaxCount);
      const bool named = !node["user"].empty() || !node["impi"].empty() || !node["impu"].empty();
      if (entry.count > 1 && named) value.fail("'count' goes with 'imsi' alone, not with names");
    }
    if (value.key != "impu") return;
    read_each(value.one_or_many(), [&](const Node* impu) {
      const auto uri = sip::Uri::parse(impu->text());
      if (!uri || !uri->is_sip())
        impu->fail("an 'impu' is a SIP URI, such as sip:alice@example.org");
      entry.public_identities.push_back(uri->identity());
    });
  };
  read_all([&] { entry.first = read_subscriber(node); },
           [&] { read_each(node.entries(), read_identities); });
  entries_.push_back(entry);
  if (!entry.first.imsi.empty()) add_range(imsis_, entry.first.imsi, node);
  if (!entry.first.msisdn.empty()) add_range(msisdns_, entry.first.msisdn, node);
  add_name(entry.first.user, node);
  add_name(entry.private_identity, node);
  for (const auto& identity : entry.public_identities) add_name(identity, node);
}

void Directory::add_range(Ranges& ranges, const std::string& first, const Node& node) {
  const auto last = plus(first, entries_.back().count - 1);
  if (last.size() != first.size()) node.fail("'count' runs past the last number of this length");
  const auto next = ranges.lower_bound(range_key(first));
  if (in_ranges(ranges, first) || (next != ranges.end() && next->first <= range_key(last))) {
    node.fail(fmt::format("{} belongs to an earlier subscriber too",
                          first == last ? first : "a number from " + first + " to " + last));
  }
  ranges.emplace(range_key(first), entries_.size() - 1);
}

void Directory::add_name(const std::string& name, const Node& node) {
  if (!name.empty() && !names_.emplace(name, entries_.size() - 1).second) {
    node.fail(fmt::format("'{}' belongs to an earlier subscriber too", name));
  }
}

void Directory::give_numbers(const Node& subscribers) {
  std::uint64_t next = kFirstGivenNumber;
  for (const auto& [key, index] : msisdns_) {
    const auto& entry = entries_[index];
    const auto end = value_of(entry.first.msisdn) + entry.count;
    if (entry.first.msisdn.starts_with("1555") && entry.first.msisdn.size() == 11) {
      next = std::max(next, end);
    }
  }
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    auto& entry = entries_[index];
    if (!entry.first.msisdn.empty()) continue;
    entry.first.msisdn = std::to_string(std::exchange(next, next + entry.count));
    if (!msisdns_.emplace(range_key(entry.first.msisdn), index).second) {
      subscribers.items()[index].fail("no free number is left; give this subscriber an 'msisdn'");
    }
  }
}

Directory::Seat Directory::in_ranges(const Ranges& ranges, std::string_view digits) const {
  if (!is_digits(digits) || digits.size() > 15) return {};
  const auto wanted = range_key(digits);
  auto range = ranges.upper_bound(wanted);
  if (range == ranges.begin()) return {};
  const auto& [first, index] = *--range;
  const Seat seat{&entries_[index], wanted.second - first.second};
  return first.first == wanted.first && seat.offset < seat.entry->count ? seat : Seat{};
}

Directory::Seat Directory::named(std::string_view name) const {
  const auto found = names_.empty() ? names_.end() : names_.find(std::string(name));
  return found != names_.end() ? Seat{&entries_[found->second]} : Seat{};
}

std::optional<SubscriberId> Directory::id_of(Seat seat) {
  if (!seat) return std::nullopt;
  const auto& first = seat.entry->first;
  return SubscriberId{first.imsi.empty() ? first.user : plus(first.imsi, seat.offset), first.auth};
}

std::optional<Subscriber> Directory::expand(Seat seat) const {
  if (!seat) return std::nullopt;
  const auto& entry = *seat.entry;
  const auto offset = seat.offset;
  Subscriber subscriber = entry.first;
  if (!subscriber.imsi.empty()) subscriber.imsi = plus(subscriber.imsi, offset);
  subscriber.msisdn = "+" + plus(subscriber.msisdn, offset);
  subscriber.id = subscriber.imsi.empty() ? subscriber.user : subscriber.imsi;
  subscriber.private_identity = entry.private_identity.empty()
                                    ? concat({subscriber.id, "@", domain_})
                                    : entry.private_identity;
  subscriber.has_isim = !entry.public_identities.empty();
  const auto at_home = [&](const std::string& user) {
    return concat({"sip:", user, "@", domain_});
  };
  if (subscriber.has_isim) {
    subscriber.registrable = subscriber.associated = entry.public_identities;
  } else {
    subscriber.registrable.push_back(at_home(subscriber.id));
    subscriber.associated.reserve(2);
    subscriber.associated.push_back(at_home(subscriber.msisdn));
  }
  subscriber.associated.push_back("tel:" + subscriber.msisdn);
  if (!subscriber.user.empty() && !subscriber.has_isim) {
    subscriber.associated.push_back(at_home(subscriber.user));
  }
  return subscriber;
}

Directory::Seat Directory::seat_of(std::string_view name) const {
  const auto lookup = [&](std::string_view key) {
    const auto seat = named(key);
    return seat ? seat : in_ranges(imsis_, key);
  };
  if (const auto seat = lookup(name)) return seat;
  const auto at = name.find('@');
  if (at == std::string_view::npos || !iequals(name.substr(at + 1), domain_)) return {};
  return lookup(name.substr(0, at));
}

Directory::Seat Directory::seat_of(const sip::Uri& identity) const {
  if (const auto seat = names_.empty() ? Seat{} : named(identity.identity())) return seat;
  if (identity.scheme != "tel" && identity.host != domain_) {
    const auto seat = identity.host == refreshed_domain(domain_) ? seat_of(identity.user) : Seat{};
    return seat && id_of(seat)->id == identity.user ? seat : Seat{};
  }
  const auto number = identity.number();
  if (number.starts_with('+')) return in_ranges(msisdns_, std::string_view(number).substr(1));
  return identity.is_sip() ? seat_of(sip::percent_decoded(identity.user)) : Seat{};
}

Directory::Seat Directory::seat_registering(const sip::Message& request) const {
  const auto seat = seat_of(request.to().uri);
  return seat ? seat : seat_of(aka::Digest::of(request).username);
}

Directory::Seat Directory::seat_sending(const sip::Message& request) const {
  for (const auto& preferred : request.addresses("P-Preferred-Identity")) {
    if (const auto seat = seat_of(preferred.uri)) return seat;
  }
  return seat_of(request.from().uri);
}

std::optional<Subscriber> Directory::by_name(std::string_view name) const {
  return expand(seat_of(name));
}

std::optional<Subscriber> Directory::by_identity(const sip::Uri& identity) const {
  auto subscriber = expand(seat_of(identity));
  if (!subscriber || identity.host == domain_ || identity.host != refreshed_domain(domain_) ||
      named(identity.identity()))
    return subscriber;
  return refreshed(std::move(*subscriber), domain_);
}

std::optional<Subscriber> Directory::registering(const sip::Message& request) const {
  return expand(seat_registering(request));
}

std::optional<Subscriber> Directory::sending(const sip::Message& request) const {
  return expand(seat_sending(request));
}

std::optional<SubscriberId> Directory::id_registering(const sip::Message& request) const {
  return id_of(seat_registering(request));
}

std::optional<SubscriberId> Directory::id_sending(const sip::Message& request) const {
  return id_of(seat_sending(request));
}

std::vector<Setting> Directory::settings() {
  using Type = Setting::Type;
  return {
      {"domain", Type::text, "The home network's domain, which is also the realm", kDefaultDomain},
      {"emergency-numbers", Type::texts, "Numbers that lead to the PSAP", R"(["112", "911"])"},
      {.id = "subscribers",
       .type = Type::maps,
       .description = "Who may register. The reference UE is the first of them",
       .example = R"(
  - imsi: "001010123456789"
    msisdn: "+15550100001"
    auth: aka
    algorithm: milenage
    k: 465b5ce8b199b49faa5f0a2ee238a6bc
    op: cdc202d5123e20f62b6d676ac72cb318
    amf: "8000"
  - imsi: "001010123456063"
    auth: aka
    algorithm: xor
    k: 000102030405060708090a0b0c0d0e0f
  - user: softphone
    auth: digest
    password: softphone)",
       .children = {
           {"imsi", Type::text, "6 to 15 digits"},
           {"user", Type::text, "A name in place of an IMSI, for sip:USER@domain"},
           {"msisdn", Type::text, "The number, with its +. One is given where this is left out"},
           {"count", Type::text, "Makes this many subscribers, with consecutive IMSIs and numbers"},
           {"auth",
            Type::choice,
            "How the subscriber is authenticated",
            "",
            {"aka", "digest", "giba"}},
           {"algorithm", Type::choice, "The AKA algorithm", "", {"milenage", "xor"}},
           {"k", Type::text, "The AKA key: 32 hex digits, or a text of 16 printable characters"},
           {"op", Type::text, "Milenage's OP, 32 hex digits"},
           {"opc", Type::text, "Milenage's OPc, in place of op"},
           {"amf", Type::text, "4 hex digits; 8000 by default"},
           {"res-length", Type::text,
            "Bytes of RES with the XOR algorithm, 4 to 16; 16 by default"},
           {"sqn", Type::text, "The first challenge's SQN is 32 above this; 0 by default"},
           {"password", Type::text, "The password of a subscriber with auth: digest"},
           {"impi", Type::text, "An ISIM's private identity"},
           {"impu", Type::texts, "An ISIM's public identities, the default one first"}}}};
}

}  // namespace fakeims::ims
