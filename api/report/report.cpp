#include "report/report.hpp"

#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include "report/json.hpp"
#include "report/junit.hpp"
#include "report/pages.hpp"

namespace fakeims::report {
namespace {

namespace fs = std::filesystem;

/// Each result's id, with a number where an earlier result has taken it.
Strings file_names(const std::vector<RunResult>& results) {
  Strings names;
  std::map<std::string, int> taken;
  for (const auto& result : results) {
    auto name = result.scenario;
    while (taken.contains(name))
      name = result.scenario + "-" + std::to_string(++taken[result.scenario]);
    taken[name] = 1;
    names.push_back(name);
  }
  return names;
}

Json report_of(const std::vector<RunResult>& results, const Strings& names,
               const std::vector<Skipped>& skipped, const Origin& origin, Detail detail) {
  Json report{{"format", 1}, {"version", FAKEIMS_VERSION}};
  if (!origin.date.empty()) report["date"] = origin.date;
  if (!origin.ue.empty()) report["ue"] = origin.ue;
  if (detail == Detail::whole) report["layers"] = Json(origin.layers);
  for (const char* list : {"results", "skipped"}) report[list] = Json::array();
  for (std::size_t i = 0; i < results.size(); ++i) {
    report["results"].emplace_back(to_json(results[i], detail))["name"] = names[i];
  }
  for (const auto& each : skipped) {
    report["skipped"].push_back({{"scenario", each.scenario},
                                 {"title", each.title},
                                 {"undeclared", each.undeclared},
                                 {"reason", each.reason()}});
  }
  return report;
}

/// Checks that passed would be most of the page, and repeat few values. So each becomes a list of
/// places in one table.
std::string page_of(Json report) {
  constexpr std::array kMembers{"id",      "step",  "outcome",  "clause", "expected", "actual",
                                "message", "place", "preamble", "time",   "event",    "frame"};
  auto values = Json::array();
  std::map<Json, std::size_t> places;
  for (auto& result : report["results"]) {
    for (auto& check : result["checks"]) {
      if (check["outcome"] != "pass") continue;
      auto packed = Json::array();
      for (const char* member : kMembers) {
        const auto [place, is_new] = places.try_emplace(check[member], values.size());
        if (is_new) values.push_back(place->first);
        packed.push_back(place->second);
      }
      check = std::move(packed);
    }
  }
  report["members"] = kMembers;
  report["values"] = std::move(values);
  return web_page("report.html", dump(report, -1));
}

}  // namespace

void prepare_report_folder(const std::string& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw InputError(Place::whole(folder), "cannot be made: " + error.message());
  // An earlier run's verdicts must not pass for this one's if it is killed.
  write_report(folder, {}, Metrics{});
}

void write_report(const std::string& folder, const std::vector<RunResult>& results,
                  const Metrics& metrics, const std::vector<Skipped>& skipped,
                  const Origin& origin) {
  const auto write = [&](const std::string& name, std::string_view content) {
    write_file(fs::path(folder) / name, content);
  };
  const auto names = file_names(results);
  write("report.json", dump(report_of(results, names, skipped, origin, Detail::brief)) + "\n");
  write("junit.xml", junit_xml(results, names, skipped));
  write("metrics.prom", metrics.text());
  for (std::size_t i = 0; i < results.size(); ++i) {
    const bool later_pass = names[i] != results[i].scenario && results[i].events.empty();
    if (later_pass) continue;
    write(names[i] + ".ue.log", results[i].ue_log);
    write(names[i] + ".pcapng", results[i].pcapng());
  }
  write("index.html", page_of(report_of(results, names, skipped, origin, Detail::whole)));
}

std::string served_report(const std::vector<RunResult>& results, const Origin& origin,
                          bool pending) {
  auto report = report_of(results, file_names(results), {}, origin, Detail::whole);
  report["served"] = true;
  if (pending) report["results"].back()["verdict"] = "PENDING";
  return page_of(std::move(report));
}

void write_file(const std::string& path, std::string_view content) {
  const auto partial = path + ".partial";
  std::ofstream file(partial, std::ios::binary);
  file.write(content.data(), static_cast<std::streamsize>(content.size()));
  file.close();
  if (!file || std::rename(partial.c_str(), path.c_str()) != 0) {
    throw InputError(Place::whole(path),
                     "cannot be written: " + std::generic_category().message(errno));
  }
}

}  // namespace fakeims::report
