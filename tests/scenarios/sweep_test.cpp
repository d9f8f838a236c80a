// Changes each item that the reference UE sends in the numbered cases, in one run each. Every run
// has to give a finding, unless free.yaml says why it need not.

#include <set>

#include "fakeims/core/yaml.hpp"
#include "rig/alteration.hpp"
#include "rig/mutation.hpp"

namespace fakeims::test {
namespace {

struct SentMessage {
  /// Messages that have one label are held to the same rows.
  std::string label;
  std::string protocol;
  std::string bytes;
};

std::string label_of(const Message& message) {
  auto label = message.name;
  if (message.protocol != "sip") return std::string(trim(label + " " + join(message.field("pdn"))));
  for (const char* flag : {"emergency", "protected", "challenged"}) {
    if (message.field(flag) == flag_value(true)) label += concat({" ", flag});
  }
  return label;
}

bool objects(const Finding& finding) {
  return finding.outcome == Outcome::fail || finding.outcome == Outcome::warn;
}

std::vector<SentMessage> sent_in(const Scenario& scenario, const Config& config) {
  std::vector<SentMessage> sent;
  const AlteredRun run{.scenario = scenario, .config = config, .alter = [](std::string_view bytes) {
                         return std::string(bytes);
                       }};
  const auto judgement = run.play([&](const Event& event) {
    if (event.kind == Event::Kind::wire && event.sender() == Side::ue && !event.repeat)
      sent.push_back({label_of(*event.message), event.message->protocol, event.message->bytes});
  });
  EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
  const bool clean = std::ranges::none_of(judgement.findings, objects);
  EXPECT_TRUE(clean) << "every change would count as found: " << judgement.reason;
  return clean ? sent : std::vector<SentMessage>{};
}

Mutations mutations_of(const SentMessage& message, const std::string& kind) {
  Mutations all;
  if (message.protocol == "nas" && kind == "nas") all = nas_mutations(message.bytes);
  if (message.protocol == "sip" && kind != "nas")
    all = kind == "msd" ? msd_mutations(message.bytes) : text_mutations(message.bytes);
  std::erase_if(all, [&](const Mutation& each) { return each.kind != kind; });
  return all;
}

/// The seed makes the run the same up to that message, and its retransmissions change with it.
bool is_found(const Scenario& scenario, const Config& config, const SentMessage& message,
              const Mutation& mutation) {
  bool changed = false;
  std::size_t read = 0;
  const AlteredRun run{.scenario = scenario,
                       .config = config,
                       .alter =
                           [&](std::string_view bytes) {
                             changed = changed || bytes == message.bytes;
                             return bytes == message.bytes ? mutation.bytes : std::string(bytes);
                           },
                       .enough =
                           [&](const Judgement& judgement) {
                             const auto& findings = judgement.findings;
                             read = std::min(read, findings.size());
                             while (read < findings.size() && !objects(findings[read])) ++read;
                             return read < findings.size();
                           }};
  const auto judgement = run.play();
  EXPECT_TRUE(changed && mutation.bytes != message.bytes) << "nothing changed";
  return std::ranges::any_of(judgement.findings, objects);
}

/// One kind's entries of free.yaml, and what of them has not yet excused anything.
class FreeList {
 public:
  explicit FreeList(const Node& entries) : entries_(entries.items()) {
    for (const auto& entry : entries_) {
      entry.allow_keys({"items", "in", "ways", "why"});
      EXPECT_FALSE(entry.at("why").text().empty());
      for (const char* key : {"items", "in", "ways"}) {
        for (const auto& glob : entry[key].texts()) unused_.insert(name_of(entry, glob));
      }
    }
  }

  bool excuses(const std::string& label, const Mutation& mutation) {
    for (const auto& entry : entries_) {
      const auto item = fitting(entry.at("items"), mutation.item);
      const auto way = fitting(entry.at("ways"), mutation.way);
      const auto in = entry["in"].empty() ? "*" : fitting(entry["in"], label);
      if (item.empty() || way.empty() || in.empty()) continue;
      for (const auto& glob : {item, way, in}) unused_.erase(name_of(entry, glob));
      return true;
    }
    return false;
  }

  const std::set<std::string>& unused() const { return unused_; }

 private:
  static std::string name_of(const Node& entry, const std::string& glob) {
    return entry.place.brief() + " " + glob;
  }

  static std::string fitting(const Node& globs, const std::string& text) {
    for (const auto& glob : globs.texts()) {
      if (glob_matches(glob, text)) return glob;
    }
    return {};
  }

  std::vector<Node> entries_;
  std::set<std::string> unused_;
};

class Sweep : public testing::TestWithParam<std::string> {};

TEST_P(Sweep, EveryChangeGivesAFindingOrIsListedAsFree) {
  FreeList free(load_yaml(test_file("scenarios/free.yaml")).at(GetParam()));
  const Config config(Node{}, plugins());
  Library library(plugins());
  std::set<std::string> tried;
  for (const auto& id : numbered_cases()) {
    const auto scenario = library.select(id).at(0);
    for (const auto& message : sent_in(scenario, config)) {
      for (const auto& mutation : mutations_of(message, GetParam())) {
        const auto name = join({message.label, mutation.item, mutation.way}, " | ");
        if (!tried.insert(name).second) continue;
        SCOPED_TRACE(name);
        if (!is_found(scenario, config, message, mutation) &&
            !free.excuses(message.label, mutation))
          ADD_FAILURE() << "passes in silence in " << id << ": " << name;
      }
    }
  }
  std::cout << tried.size() << " changes were tried\n";
  EXPECT_GE(tried.size(), 30U);
  EXPECT_THAT(free.unused(), IsEmpty()) << "these excuse nothing any more";
}

INSTANTIATE_TEST_SUITE_P(, Sweep,
                         testing::Values("header", "list", "parameter", "security", "sdp", "xml",
                                         "msd", "nas"),
                         test_name);

}  // namespace
}  // namespace fakeims::test
