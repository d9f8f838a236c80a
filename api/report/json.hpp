#pragma once

// One JSON for report.json, index.html and the API. A UE's bytes become readable UTF-8 in it.

#include <nlohmann/json.hpp>

#include "fakeims/result.hpp"

namespace fakeims::report {

using Json = nlohmann::ordered_json;

Json to_json(const Node& node);
Json to_json(const std::vector<Node>& records);
Json to_json(const Event& event);
/// With the whole message, its path, and what it decodes to.
Json detailed_json(const Event& event);
/// The verdict, checks, steps and windows. `events` are those that the checks may name.
Json to_json(const Judgement& judgement, const std::function<const Event*(std::uint64_t)>& events);

enum class Detail { brief, whole };
Json to_json(const RunResult& result, Detail detail);

std::string dump(const Json& json, int indent = 1);

}  // namespace fakeims::report
