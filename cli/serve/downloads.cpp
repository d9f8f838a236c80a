// The routes that tell of the server and of all that it has kept.

#include "report/json.hpp"
#include "report/report.hpp"
#include "serve/api.hpp"

namespace fakeims::cli {
namespace {

HttpResponse json_answer(const report::Json& json) {
  return {200, "application/json", report::dump(json) + "\n"};
}

report::Json brief_verdict(const std::string& id, const std::string& title,
                           const Judgement& judgement, Time decided) {
  return {{"scenario", id},
          {"title", title},
          {"verdict", to_string(judgement.verdict)},
          {"reason", judgement.reason},
          {"time", std::chrono::duration<double>(decided).count()}};
}

/// Adds what a packet's comment names.
void add_steps_and_failures(Judgement& whole, const Judgement& part) {
  whole.matches.insert(whole.matches.end(), part.matches.begin(), part.matches.end());
  for (const auto& finding : part.findings) {
    if (finding.outcome == Outcome::fail) whole.findings.push_back(finding);
  }
}

}  // namespace

HttpResponse Api::server(In /*request*/) {
  report::Json json{{"version", version()}};
  on_network([&] {
    for (const char* service : {"sip", "nas"})
      json[service] = live_.network().address(service).value_or(Endpoint{}).text();
  });
  json["layers"] = report::Origin::of(setup_.plugins, {}, true).layers;
  return json_answer(json);
}

HttpResponse Api::verdicts(In /*request*/) {
  auto json = report::Json::array();
  on_network([&] {
    for (const auto& [result, decided] : live_.history().entries())
      json.push_back(brief_verdict(result->scenario, result->title, result->judgement, decided));
    if (!live_.judged()) return;
    json.push_back(brief_verdict(live_.scenario()->id, live_.scenario()->title,
                                 live_.director()->judgement(), live_.decided()));
  });
  return json_answer(json);
}

HttpResponse Api::capture(In /*request*/) {
  const std::lock_guard lock(downloading_);
  RunResult whole;
  History history;
  on_network([&] {
    const auto& events = live_.network().trace().events();
    whole.events.assign(events.begin(), events.end());
    whole.start = wall_time_at_zero(live_.network().clock());
    whole.duration = live_.network().clock().now();
    if (const auto* director = live_.director())
      add_steps_and_failures(whole.judgement, director->judgement());
    history = live_.history();
  });
  for (const auto& entry : history.entries())
    add_steps_and_failures(whole.judgement, entry.result->judgement);
  keep_newest(whole.events);
  return {200,
          "application/x-pcapng",
          whole.pcapng(),
          {{"Content-Disposition", R"(attachment; filename="fakeims.pcapng")"}}};
}

HttpResponse Api::html_report(In /*request*/) {
  const std::lock_guard lock(downloading_);
  RunResult present;
  History history;
  bool judged = false;
  bool is_on = false;
  on_network([&] {
    present = live_.present();
    judged = live_.judged();
    is_on = live_.scenario() != nullptr;
    history = live_.history();
  });
  std::vector<RunResult> results;
  for (const auto& entry : history.entries()) results.push_back(*entry.result);
  const bool has_present = is_on || !present.events.empty() || results.empty();
  keep_newest(present.events);
  if (has_present) results.push_back(std::move(present));
  return {200,
          "text/html; charset=utf-8",
          report::served_report(results, report::Origin::of(setup_.plugins, {}, false),
                                has_present && !judged),
          {{"Content-Disposition", R"(inline; filename="fakeims-report.html")"}}};
}

}  // namespace fakeims::cli
