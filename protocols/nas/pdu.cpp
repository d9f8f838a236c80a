#include "nas/pdu.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "nas/formats.hpp"
#include "nas/values_5gs.hpp"

namespace fakeims::nas {
namespace {

using Shape = ElementFormat::Shape;

constexpr unsigned kServiceRequest = 0x100;
/// TS 24.007 11.2.3.1.1A.
constexpr unsigned kMobility5gs = 0x7e;
constexpr unsigned kSession5gs = 0x2e;
/// The causes that all layers share.
constexpr unsigned kInvalidMandatory = 96;
constexpr unsigned kUnknownType = 97;
constexpr unsigned kConditionalError = 100;

bool is_5gs_layer(Layer layer) { return layer == Layer::mm5g || layer == Layer::sm5g; }

const std::vector<Format>& formats_of(bool of_5gs) { return of_5gs ? formats_5gs() : formats(); }

unsigned at(std::string_view bytes, std::size_t index) {
  return index < bytes.size() ? static_cast<unsigned char>(bytes[index]) : 0;
}

std::optional<Bytes> take_value(std::string_view& rest, const ElementFormat& element) {
  std::size_t prefix = 0;
  std::size_t size = element.size;
  if (element.shape != Shape::fixed) {
    prefix = element.shape == Shape::length ? 1 : 2;
    size = prefix == 1 ? at(rest, 0) : at(rest, 0) << 8 | at(rest, 1);
  }
  if (size < element.size || rest.size() < prefix + size) return std::nullopt;
  Bytes value(rest.substr(prefix, size));
  rest.remove_prefix(prefix + size);
  return value;
}

/// TS 24.007 11.2.4: an unknown IEI tells the shape of its element.
ElementFormat optional_format(const Format& format, unsigned iei) {
  for (const auto& element : format.elements) {
    if (element.iei != 0 && element.iei == (element.shape == Shape::half ? iei & 0xf0 : iei))
      return element;
  }
  if (iei >= 0x80) return {.shape = Shape::half};
  const bool has_long =
      format.layer == Layer::emm || format.layer == Layer::esm || is_5gs_layer(format.layer);
  return {.shape = has_long && iei >> 4 == 7 ? Shape::long_length : Shape::length};
}

/// TS 24.007 11.2.5.
bool requires_comprehension(unsigned iei) { return iei < 0x10 || iei == 0x7e || iei == 0x7f; }

/// Why the elements cannot be read; empty if they can.
std::string read_elements(Pdu& pdu, const Format& format, std::string_view rest) {
  for (const auto& element : format.elements) {
    if (element.iei != 0) break;
    auto value = take_value(rest, element);
    if (!value) return fmt::format("{} is cut off in its {}", format.id, element.id);
    pdu.add(std::string(element.id), std::move(*value));
  }
  while (!rest.empty()) {
    const unsigned iei = at(rest, 0);
    rest.remove_prefix(1);
    const auto element = optional_format(format, iei);
    if (element.id.empty() && is_5gs_layer(format.layer) && requires_comprehension(iei)) {
      return fmt::format("{} has the unknown element 0x{:02x}, whose comprehension is required",
                         format.id, iei);
    }
    auto value = element.shape == Shape::half ? octet(iei & 0x0f) : take_value(rest, element);
    if (!value) return fmt::format("{} is cut off in its element 0x{:02x}", format.id, iei);
    if (!element.id.empty() && !pdu.has(element.id))
      pdu.add(std::string(element.id), std::move(*value));
  }
  return {};
}

/// Clauses 7.4 and 7.5 of TS 24.301 and TS 24.501, and TS 24.008 8.4, 8.5. A status is never
/// answered.
Pdu answer_to(const Pdu& pdu, Layer layer, unsigned cause) {
  if (pdu.name.ends_with("STATUS")) return {};
  if (layer == Layer::cc) {
    const auto identity = static_cast<std::uint8_t>(pdu.identity ^ 8);
    if (pdu.name.ends_with("SETUP"))
      return {"RELEASE COMPLETE", {{"cause", call_cause(cause)}}, identity};
    return {"STATUS", {{"cause", call_cause(cause)}, {"state", octet(0xc0)}}, identity};
  }
  std::string name = layer == Layer::mm ? "MM STATUS" : "EMM STATUS";
  if (layer == Layer::esm) name = "ESM STATUS";
  if (layer == Layer::gmm) name = "GMM STATUS";
  if (layer == Layer::rr) name = "RR STATUS";
  if (layer == Layer::mm5g) name = "5GMM STATUS";
  if (layer == Layer::sm5g) name = "5GSM STATUS";
  if (pdu.name == "EXTENDED SERVICE REQUEST") name = "SERVICE REJECT";
  if (pdu.name.ends_with(" REQUEST")) {
    const auto reject = pdu.name.substr(0, pdu.name.rfind(' ')) + " REJECT";
    const auto* format = find_id(formats_of(is_5gs_layer(layer)), reject);
    if (format != nullptr && find_id(format->elements, "cause") != nullptr) name = reject;
  }
  Pdu answer{name, {{"cause", octet(cause)}}, pdu.identity, pdu.pti};
  return name == "ROUTING AREA UPDATE REJECT" ? answer.add("standby", octet(0)) : answer;
}

Decoded decode(Pdu header, Layer layer, unsigned type, std::string_view rest, bool uplink) {
  const auto& table = formats_of(is_5gs_layer(layer));
  const auto format = std::ranges::find_if(table, [&](const Format& each) {
    return each.layer == layer && each.type == type && each.goes(uplink);
  });
  Decoded decoded{std::move(header)};
  if (format == table.end()) {
    decoded.error = fmt::format("unknown message type 0x{:02x}", type);
    decoded.answer = answer_to(decoded.pdu, layer, kUnknownType);
    return decoded;
  }
  decoded.pdu.name = format->id;
  decoded.error = read_elements(decoded.pdu, *format, rest);
  if (!decoded.error.empty()) decoded.answer = answer_to(decoded.pdu, layer, kInvalidMandatory);
  return decoded;
}

Decoded too_short() { return {.error = "it is too short to hold a message type"}; }

Decoded foreign(unsigned first) {
  return {.error = fmt::format("unknown protocol discriminator {}", first & 0x0f)};
}

Decoded decode_5gsm(std::string_view bytes, bool uplink) {
  if (bytes.size() < 4) return too_short();
  if (at(bytes, 0) != kSession5gs)
    return {.error = fmt::format("unknown protocol discriminator 0x{:02x}", at(bytes, 0))};
  const Pdu header{.identity = static_cast<std::uint8_t>(at(bytes, 1)),
                   .pti = static_cast<std::uint8_t>(at(bytes, 2))};
  return decode(header, Layer::sm5g, at(bytes, 3), bytes.substr(4), uplink);
}

void check_session_part(Decoded& transport, bool uplink) {
  const auto& pdu = transport.pdu;
  // TS 24.501 8.2.10.2, 8.2.11.2 and 7.7.2.
  if (!pdu.has("session")) {
    transport.error = pdu.name + " lacks the PDU session ID of its 5GSM message";
    transport.answer = answer_to(pdu, Layer::mm5g, kConditionalError);
    return;
  }
  // TS 24.501 5.4.5.3.1: with a cause, the network hands the UE's own message back.
  const auto session = decode_5gsm(pdu.get("payload"), uplink || pdu.has("cause"));
  if (session.error.empty()) return;
  transport.error = fmt::format("in its {}, {}", pdu.name, session.error);
  if (!session.answer.name.empty()) transport.answer = in_transport(session.answer, !uplink);
}

void add_kinds(std::vector<Kind>& all, const std::vector<Format>& table) {
  for (const auto& format : table) {
    if (find_id(all, format.id) != nullptr) continue;
    all.push_back({std::string(format.id), format.sender == Format::Sender::ue ||
                                               format.sender == Format::Sender::mostly_ue});
  }
}

}  // namespace

Bytes Pdu::get(std::string_view id) const {
  const auto* element = find_id(elements, id);
  return element != nullptr ? element->value : Bytes{};
}

unsigned Pdu::byte(std::string_view id, std::size_t index) const { return at(get(id), index); }

Pdu& Pdu::add(std::string id, Bytes value) {
  elements.push_back({std::move(id), std::move(value)});
  return *this;
}

Decoded decode_eps(std::string_view bytes, bool uplink) {
  // Simplified: a security header is skipped, and its MAC is not checked.
  const unsigned security = at(bytes, 0) >> 4;
  if ((at(bytes, 0) & 0x0f) == 7 && security >= 1 && security <= 4) {
    bytes.remove_prefix(std::min<std::size_t>(6, bytes.size()));
  }
  const unsigned first = at(bytes, 0);
  if (bytes.size() < 2) return too_short();
  if (first == 0xc7) return decode({}, Layer::emm, kServiceRequest, bytes.substr(1), uplink);
  if (first == 0x07) return decode({}, Layer::emm, at(bytes, 1), bytes.substr(2), uplink);
  if ((first & 0x0f) != 2) return foreign(first);
  if (bytes.size() < 3) return too_short();
  const Pdu header{.identity = static_cast<std::uint8_t>(first >> 4),
                   .pti = static_cast<std::uint8_t>(at(bytes, 1))};
  return decode(header, Layer::esm, at(bytes, 2), bytes.substr(3), uplink);
}

Decoded decode_5gs(std::string_view bytes, bool uplink) {
  // Simplified: as in EPS, a security header is skipped unchecked.
  const auto is_protected = [&] { return (at(bytes, 1) & 0x0f) != 0; };
  if (at(bytes, 0) == kMobility5gs && is_protected() && (at(bytes, 1) & 0x0f) <= 4)
    bytes.remove_prefix(std::min<std::size_t>(7, bytes.size()));
  if (at(bytes, 0) != kMobility5gs) return decode_5gsm(bytes, uplink);
  if (bytes.size() < 3) return too_short();
  if (is_protected())
    return {.error = fmt::format("unexpected security header type {}", at(bytes, 1) & 0x0f)};
  auto decoded = decode({}, Layer::mm5g, at(bytes, 2), bytes.substr(3), uplink);
  if (decoded.error.empty() && (decoded.pdu.byte("payload-type") & 0x0f) == kSessionPayload)
    check_session_part(decoded, uplink);
  return decoded;
}

Decoded decode_dtap(std::string_view bytes, bool uplink) {
  if (bytes.size() < 2) return too_short();
  const unsigned first = at(bytes, 0);
  if (first == 0x06) return decode({}, Layer::rr, at(bytes, 1), bytes.substr(2), uplink);
  if (first == 0x08) return decode({}, Layer::gmm, at(bytes, 1), bytes.substr(2), uplink);
  // The top two bits are a send counter.
  const unsigned type = at(bytes, 1) & 0x3f;
  if (first == 0x05) return decode({}, Layer::mm, type, bytes.substr(2), uplink);
  if ((first & 0x0f) != 3) return foreign(first);
  return decode({.identity = static_cast<std::uint8_t>(first >> 4)}, Layer::cc, type,
                bytes.substr(2), uplink);
}

Bytes encode(const Pdu& pdu, bool uplink) {
  const auto& table = formats_of(is_5gs(pdu.name));
  const auto format = std::ranges::find_if(
      table, [&](const Format& each) { return each.id == pdu.name && each.goes(uplink); });
  if (format == table.end()) return {};
  Bytes bytes;
  if (format->layer == Layer::emm) bytes = octet(0x07);
  if (format->layer == Layer::esm) bytes = octet(pdu.identity << 4 | 2) + octet(pdu.pti);
  if (format->layer == Layer::mm) bytes = octet(0x05);
  if (format->layer == Layer::rr) bytes = octet(0x06);
  if (format->layer == Layer::gmm) bytes = octet(0x08);
  if (format->layer == Layer::cc) bytes = octet(pdu.identity << 4 | 3);
  if (format->layer == Layer::mm5g) bytes = octet(kMobility5gs) + octet(0);
  if (format->layer == Layer::sm5g)
    bytes = octet(kSession5gs) + octet(pdu.identity) + octet(pdu.pti);
  bytes = format->type == kServiceRequest ? octet(0xc7) : bytes + octet(format->type);
  for (const auto& element : format->elements) {
    if (element.iei != 0 && !pdu.has(element.id)) continue;
    const auto value = pdu.get(element.id);
    const auto size = static_cast<unsigned>(value.size());
    if (element.shape == Shape::half) {
      bytes += octet(element.iei | at(value, 0));
      continue;
    }
    if (element.iei != 0) bytes += octet(element.iei);
    if (element.shape == Shape::long_length) bytes += octet(size >> 8);
    if (element.shape != Shape::fixed) bytes += octet(size);
    bytes += value;
  }
  return bytes;
}

Layer layer_of(std::string_view name) {
  if (const auto* format = find_id(formats(), name)) return format->layer;
  if (const auto* format = find_id(formats_5gs(), name)) return format->layer;
  return name == kRrcRelease || name == kNrRrcRelease ? Layer::rrc : Layer::cell;
}

bool is_5gs(std::string_view name) { return name == kNrRrcRelease || is_5gs_layer(layer_of(name)); }

std::vector<Kind> kinds() {
  std::vector<Kind> all{{kRrcRelease, false}, {kCellSearch, true}, {kCellInformation, false}};
  add_kinds(all, formats());
  return all;
}

std::vector<Kind> kinds_5gs() {
  std::vector<Kind> all{{kNrRrcRelease, false}};
  add_kinds(all, formats_5gs());
  return all;
}

}  // namespace fakeims::nas
