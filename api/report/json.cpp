#include "report/json.hpp"

#include <array>

#include "fakeims/base/utf8.hpp"

namespace fakeims::report {
namespace {

/// Enough for all the real-time text that a call keeps.
constexpr std::size_t kLongestValue = 4096;

double seconds(Duration duration) { return std::chrono::duration<double>(duration).count(); }

/// As `readable`, but with its line ends.
std::string readable_lines(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const auto end = std::min(bytes.find('\n'), bytes.size());
    const auto content = end > 0 && end < bytes.size() && bytes[end - 1] == '\r' ? end - 1 : end;
    text += readable(bytes.substr(0, content), content);
    text += bytes.substr(content, end + 1 - content);
    bytes.remove_prefix(std::min(end + 1, bytes.size()));
  }
  return text;
}

bool is_text(const Message& message) {
  const auto start = trim(std::string_view(message.bytes).substr(0, 4));
  return message.ip_protocol == 0 && printable(start) == start;
}

Json to_json(const Finding& finding, const Event* event) {
  Json json{{"id", finding.id},
            {"step", finding.step},
            {"outcome", to_string(finding.outcome)},
            {"clause", finding.clause},
            {"expected", finding.expected},
            {"actual", finding.actual},
            {"message", finding.message},
            {"place", finding.place.brief()},
            {"preamble", finding.in_preamble},
            {"time", seconds(finding.time)}};
  if (finding.event) json["event"] = *finding.event;
  if (finding.frame != 0) json["frame"] = finding.frame;
  if (event != nullptr && finding.outcome != Outcome::pass && !finding.field.empty()) {
    json["lines"] = event->message->lines_of(finding.field);
  }
  return json;
}

}  // namespace

Json to_json(const Node& node) {
  if (node.empty()) return nullptr;
  if (node.is_literal) return Json::parse(node.scalar);
  if (node.kind == Node::Kind::scalar) return readable(node.scalar, kLongestValue);
  if (node.kind == Node::Kind::list) return to_json(node.children);
  auto json = Json::object();
  for (const auto& child : node.children) json[readable(child.key)] = to_json(child);
  return json;
}

Json to_json(const std::vector<Node>& records) {
  auto json = Json::array();
  for (const auto& record : records) json.push_back(to_json(record));
  return json;
}

Json to_json(const Event& event) {
  constexpr std::array kKinds{"wire", "bus", "note", "order", "trouble"};
  Json json{{"event", event.index},
            {"time", seconds(event.time)},
            {"kind", kKinds.at(static_cast<std::size_t>(event.kind))},
            {"from", event.from},
            {"to", event.to}};
  if (!event.behaviour.empty()) json["behaviour"] = event.behaviour;
  if (event.message) {
    json["message"] = readable(event.message->name);
    json["repeat"] = event.repeat;
    if (event.message->frame != 0) json["frame"] = event.message->frame;
  }
  json["text"] = readable(event.message ? event.message->detail() : event.text);
  return json;
}

Json detailed_json(const Event& event) {
  auto json = to_json(event);
  if (!event.message) return json;
  const Message& message = *event.message;
  json["protocol"] = message.protocol;
  if (event.kind != Event::Kind::wire) return json;

  if (!message.subscriber.empty()) json["subscriber"] = readable(message.subscriber);
  if (!message.ue.empty()) json["party"] = readable(message.ue);
  if (!message.malformed.empty()) json["malformed"] = readable(message.malformed);
  if (message.stream == Message::Stream::continues) json["routine"] = true;
  if (const auto& flow = message.flow) {
    const bool has_ports = message.ip_protocol == 0;
    json["transport"] = has_ports ? to_string(flow->carrier) : "IP";
    json["ue"] = has_ports ? flow->remote.text() : flow->remote.address.text();
    json["network"] = has_ports ? flow->local.text() : flow->local.address.text();
  }
  if (const auto labels = message.labels(); !labels.empty()) json.update(to_json(labels));
  if (const auto decoded = message.decoded(); !decoded.empty()) json["decoded"] = to_json(decoded);
  if (is_text(message)) {
    json["raw"] = readable_lines(message.bytes);
  } else {
    json["hex"] = to_hex(message.bytes);
  }
  return json;
}

Json to_json(const Judgement& judgement, const std::function<const Event*(std::uint64_t)>& events) {
  auto checks = Json::array();
  for (const auto& finding : judgement.findings) {
    checks.push_back(to_json(finding, finding.event ? events(*finding.event) : nullptr));
  }
  auto steps = Json::array();
  for (const auto& [step, event] : judgement.matches)
    steps.push_back({{"step", step}, {"event", event}});
  auto windows = Json::array();
  for (const auto& [step, check, text, from, to] : judgement.windows) {
    windows.push_back({{"step", step},
                       {"check", check},
                       {"text", text},
                       {"from", seconds(from)},
                       {"to", seconds(to)}});
  }
  return {{"verdict", to_string(judgement.verdict)},
          {"reason", judgement.reason},
          {"checks", std::move(checks)},
          {"steps", std::move(steps)},
          {"windows", std::move(windows)}};
}

Json to_json(const RunResult& result, Detail detail) {
  Json json{{"scenario", result.scenario},
            {"title", result.title},
            {"seed", result.seed},
            {"speed", result.speed},
            {"duration", seconds(result.duration)}};
  json.update(to_json(result.judgement,
                      [&](std::uint64_t index) { return find_event(result.events, index); }));
  if (!result.capture.empty()) {
    json["capture"] = readable(result.capture);
    auto& ues = json["ues"] = Json::array();
    for (const auto& [name, addresses, messages, judged] : result.ues) {
      ues.push_back({{"name", readable(name)},
                     {"addresses", addresses},
                     {"messages", messages},
                     {"judged", judged}});
    }
  }
  json["dropped-events"] = result.events.empty() ? 0 : result.events.front().index;
  json["calls"] = to_json(result.calls);
  auto& trace = json["trace"] = Json::array();
  for (const auto& event : result.events) {
    if (detail == Detail::whole) {
      trace.push_back(detailed_json(event));
    } else if (event.kind != Event::Kind::bus) {
      trace.push_back(to_json(event));
    }
  }
  if (detail == Detail::whole) json["ue_log"] = readable_lines(result.ue_log);
  return json;
}

std::string dump(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace fakeims::report
