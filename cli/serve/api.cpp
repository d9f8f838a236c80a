#include "serve/api.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/utf8.hpp"
#include "fakeims/core/yaml.hpp"
#include "ims/directory.hpp"
#include "report/json.hpp"
#include "report/ladder.hpp"
#include "report/pages.hpp"

namespace fakeims::cli {
namespace {

using namespace report;

constexpr const char* kJson = "application/json";
constexpr const char* kBody = "body";
constexpr std::uint64_t kUsualPage = 500;
constexpr std::uint64_t kLargestPage = 5000;

HttpResponse ok(const Json& json) { return {200, kJson, dump(json) + "\n"}; }

HttpResponse bad_input(const InputError& error) {
  Json json{{"error", readable(error.what())}};
  if (error.place().line != 0)
    json.update({{"line", error.place().line}, {"column", error.place().column}});
  return {400, kJson, dump(json) + "\n"};
}

/// Read as a map, so that a mistake gets the same words as one in a file.
Node query_of(const HttpRequest& request, const Strings& keys) {
  Node query;
  const auto place = Place::whole("query");
  for (const auto& [key, value] : request.query) {
    auto node = Node::of(value, place);
    node.key_place = place;
    query.set(key, std::move(node));
  }
  query.allow_keys(keys);
  return query;
}

std::uint64_t limit_of(const Node& query) {
  return query["limit"].empty() ? kUsualPage : query["limit"].number(1, kLargestPage);
}

/// Empty for no value. It is short, since the network's thread matches it with every event.
std::string message_name_of(const Node& name) {
  constexpr std::size_t kLongestName = 100;
  std::string text(trim(name.text_or("")));
  if (!name.empty() && (text.empty() || text.size() > kLongestName))
    name.fail("'message' must be the name of a message, such as INVITE or 200 INVITE");
  return text;
}

/// The id of the subscriber that an IMSI, user name or MSISDN names; empty for no value.
std::string subscriber_of(const Node& name, const Config& config) {
  if (name.empty()) return {};
  const auto& directory = config.derived<ims::Directory>();
  auto subscriber = directory.by_name(name.text());
  // In a query, a + that is not escaped reads as a blank.
  const auto number =
      sip::Uri::parse("tel:+" + name.text().substr(std::min(name.text().find_first_not_of("+ "),
                                                            name.text().size())));
  if (!subscriber && number) subscriber = directory.by_identity(*number);
  if (!subscriber)
    name.fail("no subscriber has the IMSI, user name or MSISDN '" + readable(name.text(), 80) +
              "'");
  return subscriber->id;
}

Query records_query(const char* topic, const Strings& kinds, const Node& query,
                    const Config& config) {
  return {topic, subscriber_of(query["subscriber"], config),
          query["kind"].empty() ? "" : query["kind"].choice(kinds), limit_of(query)};
}

/// JSON escapes a character beyond U+FFFF as two surrogates (RFC 8259 7), and YAML as one number.
void join_surrogates(std::string& json) {
  const auto escaped = [&](std::size_t at) {
    const auto escape = std::string_view(json).substr(std::min(at, json.size()), 6);
    return escape.starts_with("\\u") ? parse_number<unsigned>(escape.substr(2), 16).value_or(0) : 0;
  };
  for (auto at = json.find('\\'); at != std::string::npos; at = json.find('\\', at + 2)) {
    const auto high = escaped(at) - 0xd800;
    const auto low = escaped(at + 6) - 0xdc00;
    if (high < 0x400 && low < 0x400)
      json.replace(at, 12, fmt::format("\\U{:08x}", 0x10000 + (high << 10 | low)));
  }
}

/// Takes out the two layouts that JSON allows and YAML does not, a tab and a line end before a
/// colon. Every value stays on its line.
std::string as_yaml(std::string json) {
  join_surrogates(json);
  std::ranges::replace(json, '\t', ' ');
  for (auto at = json.find(':'); at != std::string::npos; at = json.find(':', at + 1)) {
    const auto key_end = json.find_last_not_of(" \r\n", at - 1);
    if (json[key_end] == '"' &&
        std::string_view(json).substr(key_end, at - key_end).find('\n') != std::string::npos) {
      json.replace(key_end + 1, at - key_end, ":" + json.substr(key_end + 1, at - key_end - 1));
    }
  }
  return json;
}

/// JSON is read as YAML, whose reader gives each mistake its line.
Node body_of(const HttpRequest& request) {
  auto body =
      parse_yaml(trim(request.body).starts_with('{') ? as_yaml(request.body) : request.body, kBody);
  if (body.entries().empty()) body.fail("the body is empty");
  return body;
}

/// `hang up`, `hang-up` and `hangup` are one action.
std::string letters_of(std::string_view verb) {
  auto letters = lower(verb);
  std::erase_if(letters, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  return letters;
}

/// An action below SIP that only shares its name with one of the IMS, as the 5GC's `deregister`.
bool is_namesake(const ActionSpec& action, const std::vector<ActionSpec>& offered) {
  return !action.layer.empty() && std::ranges::any_of(offered, [&](const ActionSpec& other) {
    return other.id == action.id && other.layer.empty() && other.arguments != action.arguments;
  });
}

}  // namespace

HttpResponse Api::answer(In request) {
  try {
    return route(request);
  } catch (const InputError& error) {
    return bad_input(error);
  } catch (const std::exception& error) {
    return HttpResponse::error(503, error.what());
  }
}

HttpResponse Api::route(In request) {
  struct Route {
    std::string id;
    std::string method;
    HttpResponse (Api::*handle)(In);
    bool needs_token = true;
  };
  static const std::vector<Route> kRoutes{{"/", "GET", &Api::page, false},
                                          {"/healthz", "GET", &Api::health, false},
                                          {"/metrics", "GET", &Api::metrics},
                                          {"/api/v1/openapi.json", "GET", &Api::description},
                                          {"/api/v1/scenarios", "GET", &Api::scenarios},
                                          {"/api/v1/scenario", "GET", &Api::scenario},
                                          {"/api/v1/scenario", "PUT", &Api::switch_scenario},
                                          {"/api/v1/scenario", "DELETE", &Api::clear_scenario},
                                          {"/api/v1/reset", "POST", &Api::reset},
                                          {"/api/v1/verdict", "GET", &Api::verdict},
                                          {"/api/v1/ladder", "GET", &Api::ladder},
                                          {"/api/v1/messages", "GET", &Api::messages},
                                          {"/api/v1/registrations", "GET", &Api::registrations},
                                          {"/api/v1/calls", "GET", &Api::calls},
                                          {"/api/v1/server", "GET", &Api::server},
                                          {"/api/v1/verdicts", "GET", &Api::verdicts},
                                          {"/api/v1/capture", "GET", &Api::capture},
                                          {"/api/v1/report", "GET", &Api::html_report},
                                          {"/api/v1/actions", "GET", &Api::actions},
                                          {"/api/v1/actions", "POST", &Api::act}};
  const Route* chosen = nullptr;
  Strings methods;
  for (const auto& each : kRoutes) {
    if (each.id != request.path) continue;
    methods.push_back(each.method);
    if (each.method == (request.method == "HEAD" ? "GET" : request.method)) chosen = &each;
  }
  if (auto refusal = guard_.refusal(request, chosen == nullptr || chosen->needs_token))
    return *refusal;
  if (chosen != nullptr) return (this->*chosen->handle)(request);
  if (methods.empty())
    return HttpResponse::error(404, unknown_name("route", request.path, ids_of(kRoutes)));
  auto response = HttpResponse::error(405, "this route takes " + join(methods));
  response.headers["Allow"] = join(methods);
  return response;
}

void Api::on_network(const Callback& work) {
  mailbox_.call([&] {
    if (live_.stopped()) throw std::runtime_error("the network has stopped");
    work();
  });
}

HttpResponse Api::page(In /*request*/) {
  return {200, "text/html; charset=utf-8", web_page("live.html")};
}

HttpResponse Api::health(In /*request*/) { return {200, "text/plain", "ok\n"}; }

HttpResponse Api::metrics(In /*request*/) {
  return {200, "text/plain; version=0.0.4", live_.metrics().text()};
}

HttpResponse Api::description(In /*request*/) { return {200, kJson, web_file("openapi.json")}; }

HttpResponse Api::scenarios(In /*request*/) {
  auto json = Json::array();
  // Expanding every scenario would hold the network up for a second.
  for (const auto& id : Library(setup_.plugins).shipped_ids()) {
    const auto written = load_yaml(fmt::format("{}/{}.yaml", shipped_scenario_folder(), id));
    json.push_back({{"id", id}, {"title", written["title"].text_or("")}});
  }
  return ok(json);
}

HttpResponse Api::scenario(In /*request*/) {
  Json json{{"id", nullptr}, {"title", nullptr}};
  on_network([&] {
    if (const auto* current = live_.scenario())
      json = {{"id", current->id}, {"title", current->title}};
  });
  return ok(json);
}

Scenario Api::scenario_in(In request) const {
  auto body = body_of(request);
  if (body.find("id") == nullptr) body.set("id", Node::of("inline", body.place));
  Library library(setup_.plugins);
  library.set_arguments(setup_.config["parameters"]);
  if (body.entries().size() > 1) return library.read_alone(body);
  // Only a shipped id, never a path.
  const auto& id = body["id"];
  if (!contains(library.shipped_ids(), id.text()))
    id.fail(unknown_name("scenario", id.text(), library.shipped_ids()));
  return library.select(id.text()).at(0);
}

HttpResponse Api::switch_scenario(In request) {
  auto next = scenario_in(request);
  on_network([&] { live_.play(std::move(next)); });
  return scenario(request);
}

HttpResponse Api::clear_scenario(In request) {
  on_network([&] { live_.play(std::nullopt); });
  return scenario(request);
}

HttpResponse Api::reset(In request) {
  on_network([&] { live_.reset(); });
  return scenario(request);
}

HttpResponse Api::verdict(In request) {
  const auto query = query_of(request, {"wait"});
  const auto wait = query["wait"].duration_or({});
  if (wait > VerdictWaits::kLongest) query["wait"].fail("'wait' is at most 1h");
  const auto round = live_.waits().round();
  if (!live_.waits().wait(round, wait, request.client_gone)) {
    return HttpResponse::error(
        429, fmt::format("{} requests are waiting for the verdict already", VerdictWaits::kMost));
  }

  Json json{{"scenario", nullptr}, {"title", nullptr}};
  Judgement judgement{.reason = "no scenario with steps is on"};
  std::map<std::uint64_t, Event> events;
  bool pending = true;
  on_network([&] {
    if (const auto* current = live_.scenario())
      json = {{"scenario", current->id}, {"title", current->title}};
    json["seed"] = live_.seed();
    if (wait > Duration{} && live_.waits().round() != round) {
      judgement.reason = "the scenario was switched during the wait";
      return;
    }
    const auto* director = live_.director();
    if (director == nullptr) return;
    judgement = director->judgement();
    pending = !director->finished();
    if (pending) judgement.reason = "waiting for " + live_.waiting();
    for (const auto& finding : judgement.findings) {
      const auto* event =
          finding.event ? find_event(live_.network().trace().events(), *finding.event) : nullptr;
      if (event != nullptr) events.try_emplace(event->index, *event);
    }
  });
  json.update(to_json(judgement, [&](std::uint64_t index) {
    return events.contains(index) ? &events.at(index) : nullptr;
  }));
  if (pending) json["verdict"] = "PENDING";
  return ok(json);
}

HttpResponse Api::ladder(In /*request*/) {
  std::vector<Event> events;
  Judgement judgement;
  on_network([&] {
    events = live_.events_of_scenario();
    if (const auto* director = live_.director()) judgement = director->judgement();
  });
  std::string text;
  for (const auto& line : report::ladder(events, judgement)) text += line + "\n";
  return {200, "text/plain; charset=utf-8", text};
}

HttpResponse Api::messages(In request) {
  const auto query = query_of(request, {"since", "limit", "all", "subscriber", "tail", "message"});
  const auto name = message_name_of(query["message"]);
  auto cursor = query["since"].empty() ? 0 : query["since"].number(0, INT64_MAX);
  const auto limit = limit_of(query);
  const bool all = query["all"].flag_or(false);
  const bool tail = query["tail"].flag_or(false);
  const auto subscriber = subscriber_of(query["subscriber"], setup_.config);

  // A traced message no longer changes, so it can be written out on this thread.
  std::deque<Event> page;
  std::uint64_t missed = 0;
  on_network([&] {
    const auto& trace = live_.network().trace();
    const auto oldest = trace.next_index() - trace.events().size();
    missed = oldest - std::min(oldest, cursor);
    for (cursor = std::clamp(cursor, oldest, trace.next_index()); cursor < trace.next_index();
         ++cursor) {
      if (page.size() == limit && !tail) break;
      const auto& event = trace.events()[cursor - oldest];
      if (!all && event.kind != Event::Kind::wire) continue;
      if (!subscriber.empty() && (!event.message || event.message->subscriber != subscriber))
        continue;
      if (!name.empty() && (!event.message || !glob_matches(name, event.message->name))) continue;
      if (page.size() == limit) page.pop_front();
      page.push_back(event);
    }
  });
  auto json = Json::array();
  for (const auto& event : page)
    json.emplace_back(Json{{"id", event.index + 1}}).update(detailed_json(event));
  auto response = ok(json);
  response.headers = {{"X-Next-Since", std::to_string(cursor)},
                      {"X-Missed", std::to_string(missed)}};
  return response;
}

HttpResponse Api::registrations(In request) {
  const auto query =
      records_query("registrations", {"normal", "emergency"},
                    query_of(request, {"subscriber", "kind", "limit"}), setup_.config);
  std::vector<Node> records;
  on_network([&] { records = live_.network().records(query); });
  return ok(to_json(records));
}

HttpResponse Api::calls(In request) {
  const auto given = query_of(request, {"subscriber", "kind", "limit", "all"});
  const auto query =
      records_query("calls", {"emergency", "ordinary", "callback", "cs"}, given, setup_.config);
  const bool all = given["all"].flag_or(false);
  std::vector<Node> records;
  on_network([&] {
    records = live_.network().records(query);
    if (!all) return;
    for (auto& ended : live_.network().records(
             {"ended-calls", query.subscriber, query.kind, query.limit - records.size()})) {
      records.push_back(std::move(ended));
    }
  });
  return ok(to_json(records));
}

HttpResponse Api::actions(In /*request*/) {
  auto json = Json::array();
  for (const auto& plugin : setup_.plugins.all()) {
    for (const auto& action : plugin.description.actions) {
      json.push_back({{"element", plugin.id},
                      {"action", action.id},
                      {"description", action.description},
                      {"arguments", action.arguments}});
    }
  }
  return ok(json);
}

HttpResponse Api::act(In request) {
  const auto body = body_of(request);
  body.allow_keys({"action", "element", "argument", "subscriber"});
  const auto element =
      body["element"].empty() ? "" : body["element"].choice(ids_of(setup_.plugins.all()));
  const auto& verb = body.at("action");
  const auto given = body["argument"].text_or("");

  std::vector<std::pair<std::string, Order>> orders;
  const auto offered = setup_.plugins.gather(&Description::actions);
  Strings known;
  for (const auto& plugin : setup_.plugins.all()) {
    if (!element.empty() && plugin.id != element) continue;
    for (const auto& action : plugin.description.actions) {
      known.push_back(action.id);
      if (letters_of(action.id) != letters_of(verb.text())) continue;
      if (element.empty() && is_namesake(action, offered)) continue;
      const auto argument = action.takes_text ? given : lower(given);
      if (!action.takes(argument))
        (argument.empty() ? verb : body["argument"]).fail(action.usage());
      orders.emplace_back(
          plugin.id, Order{action.id, argument, subscriber_of(body["subscriber"], setup_.config)});
    }
  }
  if (orders.empty()) verb.fail(unknown_name("action", verb.text(), known));

  Strings done;
  on_network([&] {
    for (const auto& [name, order] : orders) {
      if (live_.network().order(name, order)) done.push_back(name);
    }
  });
  if (done.empty())
    return HttpResponse::error(409,
                               "there is nothing that " + orders[0].second.verb + " applies to");
  return ok({{"action", orders[0].second.verb}, {"elements", done}});
}

}  // namespace fakeims::cli
