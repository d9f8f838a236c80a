// Changes each item that the reference UE sends in the numbered cases, in one run each. Every run
// has to give a finding, unless a file of sweeps/ says why it need not.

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
  for (const char* flag :
       {"emergency", "protected", "challenged", "deregisters", "unsubscribes", "resync"}) {
    if (message.field(flag) == flag_value(true)) label += concat({" ", flag});
  }
  for (const auto& type : message.field("sms.type")) label += " " + type;
  if (message.field("body.control") == flag_value(true)) label += " control";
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
  if (message.protocol == "sip" && kind == "sms") return sms_mutations(message.bytes);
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

/// One kind's free entries, and what of them has not yet excused anything.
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

const std::map<std::string, Node>& sweep_files() {
  static const auto kFiles = yaml_folder("scenarios/sweeps");
  return kFiles;
}

const Strings kKinds{"header", "list", "parameter", "security", "sdp", "xml", "msd", "nas", "sms"};

/// `FILE/KIND`.
Strings sweeps() {
  Strings names;
  for (const auto& [area, file] : sweep_files()) {
    for (const auto& kind : file["kinds"].empty() ? kKinds : file["kinds"].texts())
      names.push_back(concat({area, "/", kind}));
  }
  return names;
}

bool fits_any(const Node& globs, const std::string& label) {
  return std::ranges::any_of(globs.texts(),
                             [&](const auto& glob) { return glob_matches(glob, label); });
}

class Sweep : public testing::TestWithParam<std::string> {};

TEST_P(Sweep, EveryChangeGivesAFindingOrIsListedAsFree) {
  const auto area_and_kind = split(GetParam(), '/');
  const auto& file = sweep_files().at(area_and_kind.at(0));
  const auto& kind = area_and_kind.at(1);
  FreeList free(file[kind]);
  FreeList common(sweep_files().at("common")[kind]);
  const Config config(Node{}, plugins());
  Library library(plugins());
  std::set<std::string> tried;
  for (const auto& labels : file.at("cases").entries()) {
    auto scenario = library.select(labels.key).at(0);
    scenario.applies.merge(read_capabilities(file["ue"]));
    auto sent = sent_in(scenario, config);
    std::erase_if(sent, [&](const SentMessage& each) { return !fits_any(labels, each.label); });
    EXPECT_FALSE(sent.empty()) << "the UE sends none of the messages named for " << scenario.id;
    for (const auto& message : sent) {
      for (const auto& mutation : mutations_of(message, kind)) {
        const auto name = join({message.label, mutation.item, mutation.way}, " | ");
        if (!tried.insert(name).second) continue;
        SCOPED_TRACE(name);
        if (!is_found(scenario, config, message, mutation) &&
            !free.excuses(message.label, mutation) && !common.excuses(message.label, mutation))
          ADD_FAILURE() << "passes in silence in " << scenario.id << ": " << name;
      }
    }
  }
  std::cout << tried.size() << " changes were tried\n";
  EXPECT_TRUE(area_and_kind[0] != "common" || kind == "sms" || tried.size() >= 30U);
  EXPECT_THAT(free.unused(), IsEmpty()) << "these excuse nothing any more";
}

INSTANTIATE_TEST_SUITE_P(, Sweep, testing::ValuesIn(sweeps()), test_name);

TEST(Sweeps, CoverEachKindOfMessageOfTheNumberedCases) {
  const Config config(Node{}, plugins());
  Library library(plugins());
  std::map<std::string, std::string> first_seen;
  std::set<std::string> swept;
  for (const auto& id : numbered_cases()) {
    for (const auto& message : sent_in(library.select(id).at(0), config)) {
      if (message.protocol != "sip" && message.protocol != "nas") continue;
      first_seen.emplace(message.label, id);
      for (const auto& [area, file] : sweep_files()) {
        if (fits_any(file.at("cases")[id], message.label)) swept.insert(message.label);
      }
    }
  }
  for (const auto& [label, id] : first_seen)
    EXPECT_TRUE(swept.contains(label)) << "no sweep has '" << label << "', as of " << id;
}

}  // namespace
}  // namespace fakeims::test
