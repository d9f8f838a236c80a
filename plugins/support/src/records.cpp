#include "support/records.hpp"

#include "body/location.hpp"
#include "ecall/blocks.hpp"
#include "ecall/msd.hpp"

namespace fakeims::support {
namespace {

constexpr double kMilliarcsecondsInADegree = 3'600'000;
/// TS 23.032 allows 15. A record is kept for as long as its call.
constexpr std::size_t kMostCorners = 100;

std::string snake_case(std::string_view camel_case) {
  std::string name;
  for (const char c : camel_case) {
    if (c != to_lower(c)) name += '_';
    name += to_lower(c);
  }
  return name;
}

Node corner_list(const std::vector<body::Position>& corners) {
  Node list{.kind = Node::Kind::list};
  for (const auto& [latitude, longitude] : corners) {
    list.children.push_back({.kind = Node::Kind::list,
                             .children = {Node::literal(latitude), Node::literal(longitude)}});
  }
  return list;
}

Node degrees(std::int64_t milliarcseconds) {
  if (milliarcseconds == ecall::Msd::kUnknownPosition) return {};
  return Node::literal(static_cast<double>(milliarcseconds) / kMilliarcsecondsInADegree);
}

Node propulsion(const ecall::Msd& msd) {
  constexpr std::array kNames{"gasoline", "diesel", "cng", "lpg", "electric", "hydrogen", "other"};
  Strings names;
  for (std::size_t i = 0; i < kNames.size(); ++i) {
    if (msd.propulsion.at(i)) names.emplace_back(kNames.at(i));
  }
  return Node::list_of(names);
}

}  // namespace

Node call_record(const std::string& id, const std::string& kind, const char* state,
                 const std::string& element, const std::string& subscriber, Time started) {
  Node record;
  record.set("call_id", Node::of(id));
  record.set("kind", Node::of(kind));
  record.set("state", Node::of(state));
  record.set("element", Node::of(element));
  record.set("subscriber", subscriber.empty() ? Node{} : Node::of(subscriber));
  record.set("started", Node::literal(std::chrono::duration<double>(started).count()));
  for (const char* member : {"from", "uri", "address", "location", "msd", "media", "held", "text"})
    record.set(member, {});
  return record;
}

void EndedCalls::add(Node record) {
  if (records_.size() == kKept) records_.pop_front();
  record.set("state", Node::of("ended"));
  records_.push_back(std::move(record));
}

void EndedCalls::add_records(const Query& query, std::vector<Node>& records) const {
  if (query.topic != "ended-calls") return;
  for (const auto& record : records_) {
    if (query.wants(record["subscriber"].scalar, record["kind"].scalar, records))
      records.push_back(record);
  }
}

Node location_record(const sip::Message& request) {
  Node record;
  const auto urls = body::geolocation_urls(request);
  if (urls.empty()) return record;
  record.set("urls", Node::list_of(urls));
  const auto location = body::location_by_value(request);
  if (!location) {
    record.set("error", Node::of(location.error()));
    return record;
  }
  record.set("shape", Node::of(location->shape));
  if (location->position) {
    record.set("latitude", Node::literal(location->position->latitude));
    record.set("longitude", Node::literal(location->position->longitude));
  }
  for (const auto& [name, value] : location->measures)
    record.set(snake_case(name), Node::literal(value));
  if (!location->corners.empty() && location->corners.size() <= kMostCorners)
    record.set("corners", corner_list(location->corners));
  if (!location->civic.empty()) record.set("civic", Node::list_of(location->civic));
  return record;
}

Node msd_record(const sip::Message& request) {
  Node record;
  const auto part = ecall::any_msd(request);
  if (!part) return record;
  record.set("hex", Node::of(to_hex(part->content)));
  const auto msd = ecall::Msd::decode(part->content);
  if (!msd) {
    record.set("error", Node::of(msd.error()));
    return record;
  }
  record.set("version", Node::literal(msd->version));
  record.set("id", Node::literal(msd->id));
  record.set("automatic", Node::literal(msd->automatic));
  record.set("test", Node::literal(msd->test));
  record.set("position_trusted", Node::literal(msd->position_trusted));
  record.set("vehicle_type", Node::literal(msd->vehicle_type));
  record.set("vin", Node::of(msd->vin));
  record.set("propulsion", propulsion(*msd));
  record.set("timestamp", Node::literal(msd->timestamp));
  record.set("latitude", degrees(msd->latitude));
  record.set("longitude", degrees(msd->longitude));
  record.set("direction",
             msd->direction == ecall::Msd::kUnknown ? Node{} : Node::literal(msd->direction * 2));
  record.set("occupants", msd->occupants ? Node::literal(*msd->occupants) : Node{});
  return record;
}

}  // namespace fakeims::support
