#include "report/junit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

#include "fakeims/base/utf8.hpp"

namespace fakeims::report {
namespace {

constexpr std::size_t kLongestLine = 4000;

/// XML cannot hold every byte, not even escaped.
std::string plain_lines(const std::string& lines) {
  std::string text;
  std::istringstream stream(lines);
  for (std::string line; std::getline(stream, line);) text += readable(line, kLongestLine) + "\n";
  return text;
}

std::string seconds_text(Duration duration) {
  return fmt::format("{:.3f}", std::chrono::duration<double>(duration).count());
}

pugi::xml_node add_test(pugi::xml_node suite, const std::string& name, Duration duration) {
  auto test = suite.append_child("testcase");
  test.append_attribute("classname") = "fakeims";
  test.append_attribute("name") = name.c_str();
  test.append_attribute("time") = seconds_text(duration).c_str();
  return test;
}

void add_case(pugi::xml_node suite, const RunResult& result, const std::string& name) {
  const auto& judgement = result.judgement;
  auto test = add_test(suite, name, result.duration);
  if (judgement.verdict != Verdict::pass) {
    auto problem = test.append_child(judgement.verdict == Verdict::fail ? "failure" : "error");
    problem.append_attribute("type") = std::string(to_string(judgement.verdict)).c_str();
    problem.append_attribute("message") = readable(judgement.reason, kLongestLine).c_str();
    problem.text() = plain_lines(result.explain()).c_str();
  }
  test.append_child("system-out").text() =
      plain_lines(fmt::format("{}\n{}\n{}", result.title, judgement.reason,
                              result.capture.empty() ? fmt::format("seed {}", result.seed)
                                                     : result.capture))
          .c_str();
}

}  // namespace

std::string junit_xml(const std::vector<RunResult>& results, const Strings& names,
                      const std::vector<Skipped>& skipped) {
  pugi::xml_document document;
  auto declaration = document.append_child(pugi::node_declaration);
  declaration.append_attribute("version") = "1.0";
  declaration.append_attribute("encoding") = "UTF-8";
  auto suites = document.append_child("testsuites");
  auto suite = suites.append_child("testsuite");

  Duration total{};
  for (std::size_t i = 0; i < results.size(); ++i) {
    add_case(suite, results[i], names.at(i));
    total += results[i].duration;
  }
  for (const auto& each : skipped) {
    add_test(suite, each.scenario, {}).append_child("skipped").append_attribute("message") =
        each.reason().c_str();
  }
  for (auto node : {suites, suite}) {
    node.append_attribute("name") = "fakeims";
    node.append_attribute("tests") = results.size() + skipped.size();
    node.append_attribute("failures") = count(results, Verdict::fail);
    node.append_attribute("errors") = count(results, Verdict::inconclusive);
    node.append_attribute("time") = seconds_text(total).c_str();
  }
  suite.append_attribute("skipped") = skipped.size();
  std::ostringstream text;
  document.save(text, " ");
  return text.str();
}

}  // namespace fakeims::report
