#include "drivers/at_ue.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <deque>

#include "drivers/bounds.hpp"
#include "fakeims/base/utf8.hpp"
#include "sms/tpdu.hpp"

namespace fakeims::ue {
namespace {

using namespace std::chrono_literals;

constexpr Duration kReplyTime = 30s;
/// After Ctrl-C: for the command that is running, and again for switching off.
constexpr Duration kHurriedReplyTime = 500ms;
/// A result code that an earlier program left behind is followed by ours within this time.
constexpr Duration kSettlingTime = 300ms;
/// Its answer has a line of its own (TS 27.007 8.2), and so cannot be confused with a late one.
constexpr const char* kStateQuery = "AT+CFUN?";

struct Command {
  std::string_view id;
  const char* text;
  /// One that has to come first, or null.
  const char* setup = nullptr;
  /// A correct UE need not know it, so its failure says nothing about the UE. Nor does a setup's.
  bool optional = false;

  Strings texts() const { return setup != nullptr ? Strings{setup, text} : Strings{text}; }
};

/// They end and cancel what follows the prompt of AT+CMGS (TS 27.005 3.5.1).
constexpr char kCtrlZ = 0x1a;
constexpr char kEsc = 0x1b;

constexpr std::array<Command, 15> kCommands{
    {{"power-on", "AT+CFUN=1"},
     {"dial", "ATD{number};"},
     {"dial-emergency", "ATD112;"},
     {"ecall-manual", "AT+CECALL=2"},
     {"ecall-automatic", "AT+CECALL=3"},
     {"answer", "ATA"},
     {"hangup", "AT+CHUP"},
     {"reject", "AT+CHLD=0"},
     {"hold", "AT+CHLD=2"},
     {"resume", "AT+CHLD=2"},
     {"dial-video", R"(AT+CDU=1,"tel:{number}",,1)", R"(AT+CDEFMP=1,"m=audio\0D\0Am=video")", true},
     {"sms", "AT+CMGS={length}", "AT+CMGF=0"},
     // TS 27.007 has no command for IMS alone. A UE de-registers before it detaches.
     {"deregister", "AT+CGATT=0", nullptr, true},
     // No command makes a card send REFRESH, so the user has to give that of the card's tool.
     {"refresh-card", "", nullptr, true},
     {"power-off", "AT+CFUN=0"}}};

std::string filled(std::string command, std::string_view name, std::string_view value) {
  const auto at = command.find(name);
  return at == std::string::npos ? command : command.replace(at, name.size(), value);
}

/// Nothing in it can end a command or a text early.
std::string without_controls(std::string_view text) {
  std::string safe(text);
  std::ranges::replace_if(
      safe, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return safe;
}

bool is_call_command(std::string_view text) {
  return glob_matches("ATD*", text) || glob_matches("AT*+CDU=1*", text) ||
         glob_matches("AT*+CECALL=*", text) || iequals(text, "ATA");
}

class AtUe final : public Ue {
 public:
  AtUe(SocketRuntime& runtime, Surroundings surroundings, AtLine& line, const Node& settings,
       OnUndelivered on_undelivered)
      : runtime_(runtime),
        surroundings_(std::move(surroundings)),
        on_undelivered_(std::move(on_undelivered)),
        settings_(settings),
        timeout_(settings["timeout"].duration_or(kReplyTime)),
        line_(line) {
    line_.open(settings);
    reading_ = runtime.watch(line_.descriptor(), [this] { read_lines(); });
  }

  ~AtUe() override {
    if (line_.unanswered == 0) line_.close();
  }

  void act(const std::string& action) override {
    auto words = split(action, ' ');
    words.resize(2);
    const auto name = words[0] == "ecall" ? "ecall-" + words[1] : words[0];
    const auto* command = find_id(kCommands, name);
    if (command == nullptr) return cannot_order("no AT command is known for " + name);
    auto texts = commands_of(name);
    if (texts == Strings{""})
      return cannot_order("no AT command is known for " + name + "; set at." + name);
    // Commands that the user chose for it are sent as they stand.
    if (name == "power-on" && texts == Strings{command->text})
      queue_.push_back({.text = kStateQuery, .is_query = true, .restarts = true});
    const bool of_call = name.starts_with("dial") || name.starts_with("ecall") || name == "answer";
    for (auto& text : texts) {
      text = filled(text, "{number}", without_controls(words[1]));
      if (name == "sms" && (glob_matches("AT*+CMGS=*", text) || glob_matches("*{length}*", text))) {
        if (!queue_submits(text, trim(trim(action).substr(name.size())))) return;
        continue;
      }
      const bool calls = is_call_command(text) || (of_call && &text == &texts.back());
      const bool optional =
          command->optional || (command->setup != nullptr && text == command->setup);
      queue_.push_back(
          {.text = std::move(text), .calls = calls, .optional_for = optional ? name : ""});
    }
    if (phase_ == Phase::idle) send_next();
  }

  void finish() override {
    surroundings_.on_gone = nullptr;
    on_undelivered_ = nullptr;
    await_idle();
    if (unreachable_) return;
    if (surroundings_.interrupted()) {
      // No later command could be misled by what is still to come.
      queue_.clear();
      line_.unanswered = 0;
      phase_ = Phase::idle;
    }
    act("power-off");
    await_idle();
  }

  std::string log() const override { return log_; }

 private:
  struct Pending {
    std::string text;
    bool calls = false;
    bool is_query = false;
    /// Of a query: a modem that is on is then switched off.
    bool restarts = false;
    bool may_fail = false;
    /// Of a query: the level that the modem reported.
    std::optional<unsigned> functionality;
    /// A result code came that may or may not be its own.
    bool doubtful = false;
    /// What is still to be sent once the modem prompts for it.
    std::optional<std::string> body{};
    bool submitted = false;
    /// Its action, if a correct UE need not know the command.
    std::string optional_for{};
  };

  /// `overdue`: nothing is sent, since the modem still owes an answer.
  enum class Phase { idle, overdue, running };

  Strings commands_of(std::string_view action) const {
    const auto* configured = settings_.find(action);
    return configured != nullptr ? configured->texts() : find_id(kCommands, action)->texts();
  }

  /// In PDU mode, with a command for each part, where it has `{length}`; else in text mode. False
  /// if it has given up.
  bool queue_submits(const std::string& command, std::string_view argument) {
    if (command.find("{length}") == std::string::npos) {
      const auto text = trim(argument.substr(std::min(argument.find(' '), argument.size())));
      queue_.push_back({.text = command, .body = without_controls(text)});
      return true;
    }
    const auto submits = sms::submits_for(argument, ++texts_);
    if (!submits) {
      cannot_order("the modem cannot be given this short message: " + submits.error());
      return false;
    }
    for (const auto& submit : *submits) {
      const auto tpdu = submit.encode();
      // An empty address leaves the service centre to the modem.
      queue_.push_back({.text = filled(command, "{length}", std::to_string(tpdu.size())),
                        .body = "00" + upper(to_hex(tpdu))});
    }
    return true;
  }

  void put(const std::string& bytes) {
    [[maybe_unused]] const auto written = write(line_.descriptor(), bytes.data(), bytes.size());
  }

  void await_idle() {
    runtime_.run_until([&] { return phase_ == Phase::idle || surroundings_.interrupted(); });
    bool late = false;
    const auto limit = runtime_.clock().after(kHurriedReplyTime, [&] { late = true; });
    runtime_.run_until([&] { return phase_ == Phase::idle || late; });
  }

  void send_next() {
    timer_.cancel();
    phase_ = Phase::idle;
    if (!reading_) queue_.clear();
    if (queue_.empty()) return;
    if (line_.unanswered == 0) return send_first();
    phase_ = Phase::overdue;
    timer_ = runtime_.clock().after(timeout_, [this] {
      // It may have dropped that command. Its answer to the query shows where it stands.
      if (!queue_.front().is_query) queue_.push_front({.text = kStateQuery, .is_query = true});
      send_first();
    });
  }

  void send_first() {
    phase_ = Phase::running;
    ++line_.unanswered;
    note("> " + queue_.front().text);
    put(queue_.front().text + "\r");
    timer_ = runtime_.clock().after(timeout_, [this] {
      const auto& first = queue_.front();
      if (first.doubtful) return complete();
      unreachable_ = first.is_query;
      // It would take the next command for the text.
      if (first.body) put({kEsc});
      fail_first("the modem did not answer " + first.text);
    });
  }

  void complete() {
    line_.unanswered = 0;
    const auto done = std::move(queue_.front());
    queue_.pop_front();
    // One that does not tell is taken to be on. It would ignore AT+CFUN=1, and not register.
    if (done.restarts && done.functionality.value_or(1) == 1) {
      auto at = queue_.begin();
      for (auto& text : commands_of("power-off"))
        at = queue_.insert(at, {.text = std::move(text), .may_fail = !done.functionality}) + 1;
    }
    send_next();
  }

  void read_lines() {
    std::array<char, kMaxLine> buffer{};
    for (int reads = 0; reads < 64; ++reads) {
      const auto size = read(line_.descriptor(), buffer.data(), buffer.size());
      if (size < 0 && (errno == EAGAIN || errno == EINTR)) return;
      if (size <= 0) {
        reading_.reset();
        line_.close();
        return give_up("the modem closed its line");
      }
      for (const char c : std::string_view(buffer.data(), size)) {
        if (c != '\r' && c != '\n' && partial_.size() < kMaxLine) partial_ += c;
        if (partial_ == ">") on_prompt();
        if ((c == '\r' || c == '\n') && !partial_.empty())
          on_line(std::string(trim(std::exchange(partial_, {}))));
      }
    }
  }

  /// No line end follows it.
  void on_prompt() {
    if (phase_ != Phase::running || !queue_.front().body) return;
    partial_.clear();
    const auto body = std::exchange(queue_.front().body, std::nullopt).value_or("");
    note("> " + body);
    put(body + kCtrlZ);
    queue_.front().submitted = true;
  }

  /// Only a final result code ends a command. Echo and unsolicited lines are just logged.
  void on_line(const std::string& text) {
    note("< " + text);
    const auto result = result_code(text);
    if (phase_ != Phase::running) return on_late(result);
    auto& first = queue_.front();
    if (first.is_query) return on_query_line(first, text, result);
    if (result == AtResult::none) return;
    if (result == AtResult::call_progress && !first.calls) {
      // Some modems answer a hang-up with NO CARRIER, and others send it before their OK.
      first.doubtful = glob_matches("ATH*", first.text) || glob_matches("AT+CH*", first.text);
      return;
    }
    // TS 27.005 3.2.5: this is also how a modem reports the network's RP-ERROR.
    const bool refused_sms = first.submitted && istarts_with(text, "+CMS ERROR");
    if (result != AtResult::error || first.may_fail || refused_sms) return complete();
    line_.unanswered = 0;
    fail_first(
        fmt::format("the modem answered {} to {}", text == "4" ? "ERROR (4)" : text, first.text));
  }

  void on_late(AtResult result) {
    if (result == AtResult::none || line_.unanswered == 0) return;
    if (result == AtResult::call_progress && !std::exchange(owes_call_, false)) return;
    if (--line_.unanswered == 0) send_next();
  }

  void on_query_line(Pending& query, std::string_view text, AtResult result) {
    if (text.starts_with("+CFUN:")) {
      const auto values = split(text.substr(6), ',');
      query.functionality = parse_number<unsigned>(values.empty() ? "" : values[0]).value_or(1);
    }
    if (result != AtResult::ok && result != AtResult::error) return;
    if (query.functionality) return complete();
    // It is an earlier command's, or the modem does not know the query.
    query.doubtful = true;
    if (line_.unanswered > 1) {
      --line_.unanswered;
    } else {
      timer_ = runtime_.clock().after(kSettlingTime, [this] { complete(); });
    }
  }

  void fail_first(const std::string& reason) {
    const auto& action = queue_.front().optional_for;
    if (action.empty()) return give_up(reason);
    cannot_order(fmt::format("{}; set at.{} to a command that it takes", reason, action));
  }

  void drop_queue() {
    owes_call_ = !queue_.empty() && queue_.front().calls;
    queue_.clear();
    send_next();
  }

  void cannot_order(const std::string& reason) {
    drop_queue();
    if (const auto tell = std::exchange(on_undelivered_, nullptr))
      tell("the UE could not be given its order: " + reason);
  }

  void give_up(const std::string& reason) {
    drop_queue();
    if (const auto tell = std::exchange(surroundings_.on_gone, nullptr)) tell(reason);
  }

  void note(const std::string& line) {
    if (log_.size() < kMaxLog) log_ += readable(line) + "\n";
  }

  SocketRuntime& runtime_;
  Surroundings surroundings_;
  OnUndelivered on_undelivered_;
  const Node& settings_;
  Duration timeout_;
  AtLine& line_;
  std::deque<Pending> queue_;
  Phase phase_ = Phase::idle;
  /// The command that had no answer was one of a call.
  bool owes_call_ = false;
  /// It answered not even the query, so there is no use in switching it off.
  bool unreachable_ = false;
  unsigned texts_ = 0;
  std::string partial_;
  std::string log_;
  std::shared_ptr<void> reading_;
  Timer timer_;
};

}  // namespace

Setting at_setting() {
  using Type = Setting::Type;
  Setting at{
      .id = "at",
      .type = Type::map,
      .description = "For --ue-at: the line, and a command or a list of them for each action",
      .children = {{.id = "baud",
                    .type = Type::number,
                    .description = "A serial device's speed",
                    .example = "115200",
                    .least = 50,
                    .most = 4'000'000},
                   {"timeout", Type::duration, "How long a command may take", "30s"}}};
  for (const auto& [id, text, setup, optional] : kCommands) {
    at.children.push_back(
        {std::string(id), Type::texts, fmt::format("The AT commands for the action {}", id),
         setup != nullptr ? fmt::format("['{}', '{}']", setup, text) : fmt::format("'{}'", text)});
  }
  return at;
}

std::unique_ptr<Ue> make_at_ue(SocketRuntime& runtime, Surroundings surroundings, AtLine& line,
                               const Node& settings, OnUndelivered on_undelivered) {
  return std::make_unique<AtUe>(runtime, std::move(surroundings), line, settings,
                                std::move(on_undelivered));
}

}  // namespace fakeims::ue
