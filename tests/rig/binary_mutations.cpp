// The items that are not text: the fields of an MSD or an SMS, and the elements of a NAS message.

#include "ecall/blocks.hpp"
#include "ecall/msd.hpp"
#include "nas/link.hpp"
#include "nas/values.hpp"
#include "rig/alteration.hpp"
#include "rig/mutation.hpp"
#include "sip/parser.hpp"
#include "sms/rpdu.hpp"

namespace fakeims::test {
namespace {

using ecall::Msd;

struct MsdChange {
  const char* field;
  const char* way;
  void (*make)(Msd&);
};

// PER has no room for a field twice. To remove one is to say that it is unknown, and to garble one
// is to leave its range, where its bits have room for that.
const std::vector<MsdChange> kMsdChanges{
    {"msdVersion", "garble", [](Msd& msd) { msd.version = 99; }},
    {"msdVersion", "foreign", [](Msd& msd) { msd.version = 1; }},
    {"messageIdentifier", "remove", [](Msd& msd) { msd.id = 0; }},
    {"messageIdentifier", "foreign", [](Msd& msd) { ++msd.id; }},
    {"automaticActivation", "foreign", [](Msd& msd) { msd.automatic = !msd.automatic; }},
    {"testCall", "foreign", [](Msd& msd) { msd.test = !msd.test; }},
    {"positionCanBeTrusted", "foreign",
     [](Msd& msd) { msd.position_trusted = !msd.position_trusted; }},
    {"vehicleType", "garble", [](Msd& msd) { msd.vehicle_type = 32; }},
    {"vehicleType", "foreign", [](Msd& msd) { ++msd.vehicle_type; }},
    {"vehicleIdentificationNumber", "remove", [](Msd& msd) { msd.vin = Msd{}.vin; }},
    {"vehicleIdentificationNumber", "garble", [](Msd& msd) { msd.vin[3] = '?'; }},
    {"vehicleIdentificationNumber", "foreign", [](Msd& msd) { msd.vin[3] = 'W'; }},
    {"vehiclePropulsionStorageType", "remove", [](Msd& msd) { msd.propulsion = {}; }},
    {"vehiclePropulsionStorageType", "foreign",
     [](Msd& msd) {
       msd.propulsion = {false, true};
     }},
    {"timestamp", "remove", [](Msd& msd) { msd.timestamp = 0; }},
    {"timestamp", "foreign", [](Msd& msd) { msd.timestamp /= 2; }},
    {"positionLatitude", "remove", [](Msd& msd) { msd.latitude = Msd::kUnknownPosition; }},
    {"positionLatitude", "garble", [](Msd& msd) { msd.latitude = 999'999'999; }},
    {"positionLatitude", "foreign", [](Msd& msd) { msd.latitude = -msd.latitude; }},
    {"positionLongitude", "remove", [](Msd& msd) { msd.longitude = Msd::kUnknownPosition; }},
    {"positionLongitude", "garble", [](Msd& msd) { msd.longitude = 999'999'999; }},
    {"positionLongitude", "foreign", [](Msd& msd) { msd.longitude = -msd.longitude; }},
    {"vehicleDirection", "remove", [](Msd& msd) { msd.direction = Msd::kUnknown; }},
    {"vehicleDirection", "garble", [](Msd& msd) { msd.direction = 200; }},
    {"vehicleDirection", "foreign", [](Msd& msd) { ++msd.direction; }},
    {"recentVehicleLocationN1", "foreign",
     [](Msd& msd) {
       msd.recent[0] = {9, 9};
     }},
    {"recentVehicleLocationN2", "foreign",
     [](Msd& msd) {
       msd.recent[1] = {9, 9};
     }},
    {"numberOfOccupants", "remove", [](Msd& msd) { msd.occupants.reset(); }},
    {"numberOfOccupants", "foreign", [](Msd& msd) { msd.occupants = 7; }}};

using Wrap = std::function<std::string(const nas::Pdu&)>;

/// `wrap` makes the datagram that carries the message.
void mutate_elements(const nas::Pdu& pdu, const std::string& owner, const Wrap& wrap,
                     Mutations& found) {
  for (std::size_t index = 0; index < pdu.elements.size(); ++index) {
    const auto& element = pdu.elements[index];
    if (element.value.empty()) continue;
    const auto with = [&](nas::Bytes value) {
      auto changed = pdu;
      changed.elements[index].value = std::move(value);
      return wrap(changed);
    };
    auto without = pdu;
    without.elements.erase(without.elements.begin() + static_cast<std::ptrdiff_t>(index));
    auto foreign = element.value;
    foreign.back() = static_cast<char>(foreign.back() ^ 1);
    const auto item = owner + element.id;
    found.push_back({"nas", item, "remove", wrap(without)});
    found.push_back({"nas", item, "garble", with(nas::Bytes(element.value.size(), '\x5f'))});
    found.push_back({"nas", item, "double", with(element.value + element.value)});
    found.push_back({"nas", item, "foreign", with(foreign)});
    if (element.id != "esm") continue;
    mutate_elements(
        nas::session_part(pdu, true), "esm ",
        [&](const nas::Pdu& session) { return with(nas::encode(session, true)); }, found);
  }
  const auto layer = nas::layer_of(pdu.name);
  if (layer != nas::Layer::esm && layer != nas::Layer::cc) return;
  // These two lie in the header, where nothing can be left out or repeated.
  auto other = pdu;
  other.identity ^= 8;
  found.push_back({"nas", owner + (layer == nas::Layer::cc ? "transaction" : "bearer identity"),
                   "foreign", wrap(other)});
  if (layer == nas::Layer::cc) return;
  other = pdu;
  other.pti = 255;
  found.push_back({"nas", owner + "procedure transaction", "garble", wrap(other)});
}

/// The name and the size of each field, in order. The reference UE gives no validity period.
std::vector<std::pair<const char*, std::size_t>> sms_fields(const sms::Rpdu& rpdu) {
  if (rpdu.is_report()) {
    return {{"RP-MTI", 1}, {"RP-MR", 1}, {"RP-User Data IEI", 1}, {"RP-User Data length", 1},
            {"TP-MTI", 1}, {"TP-PI", 1}};
  }
  return {{"RP-MTI", 1},
          {"RP-MR", 1},
          {"RP-OA", 1},
          {"RP-DA", rpdu.centre.rp_bytes().size()},
          {"RP-User Data length", 1},
          {"TP-MTI", 1},
          {"TP-MR", 1},
          {"TP-DA", rpdu.tpdu->number.tp_bytes().size()},
          {"TP-PID", 1},
          {"TP-DCS", 1},
          {"TP-UDL", 1},
          {"TP-UD", rpdu.tpdu->data.bytes().size() - 1}};
}

}  // namespace

Mutations sms_mutations(const std::string& sip) {
  const auto message = sip::parse(sip).message;
  if (message.header("Content-Type") != sms::kType) return {};
  Mutations found;
  auto start = sip.size() - message.body().size();
  for (const auto& field : sms_fields(sms::decode(message.body()).rpdu)) {
    const auto value = sip.substr(start, field.second);
    const auto add = [&](const char* way, const std::string& bytes) {
      auto changed = sip;
      changed.replace(start, value.size(), bytes);
      found.push_back({"sms", field.first, way, with_length_of_body(sip, changed)});
    };
    auto foreign = value;
    foreign.back() = static_cast<char>(foreign.back() ^ 1);
    add("remove", "");
    add("garble", std::string(value.size(), '\x5f'));
    add("double", value + value);
    add("foreign", foreign);
    start += value.size();
  }
  return found;
}

Mutations msd_mutations(const std::string& sip) {
  const auto part = ecall::any_msd(sip::parse(sip).message);
  if (!part) return {};
  Mutations found;
  const auto add = [&](const char* item, const char* way, const std::string& bytes) {
    auto changed = sip;
    changed.replace(changed.rfind(part->content), part->content.size(), bytes);
    found.push_back({"msd", item, way, with_length_of_body(sip, changed)});
  };
  add("MSD", "remove", "");
  add("MSD", "garble", "banana");
  add("MSD", "double", part->content + part->content);
  for (const auto& change : kMsdChanges) {
    auto msd = *Msd::decode(part->content);
    change.make(msd);
    add(change.field, change.way, msd.encode());
  }
  return found;
}

Mutations nas_mutations(const std::string& datagram) {
  const auto read = nas::unwrap(datagram, true);
  Mutations found;
  mutate_elements(
      read.content.pdu, "",
      [&](const nas::Pdu& pdu) {
        return nas::with_frame_number(nas::wrap(pdu, true, read.cell), nas::frame_number(datagram));
      },
      found);
  // An element of half a byte has no room for a second value.
  std::erase_if(found, [&](const Mutation& each) { return each.bytes == datagram; });
  return found;
}

}  // namespace fakeims::test
