#pragma once

#include <deque>
#include <set>

#include "judge/absence.hpp"
#include "judge/bans.hpp"
#include "judge/blame.hpp"
#include "judge/lookahead.hpp"
#include "judge/preamble_lacks.hpp"
#include "judge/vantage.hpp"

namespace fakeims {

/// The walk through the steps. Messages queue in a backlog, and each step takes the first that
/// fits it; those that it passes over are shown to the open `never` steps and forgotten.
class Judge::Walk {
 public:
  Walk(const Scenario& scenario, JudgeOptions options, JudgeListener listener, Time start,
       Vantage::Skips skips = Vantage::Skips::any);

  /// The walk that has to take this one's place for the event; mostly there is none.
  std::unique_ptr<Walk> replacement(const Event& event) const;
  void see(const Event& event);
  /// `over` is the last instant from which no further message can come.
  void advance(Time now, Time over);

 private:
  friend class Judge;

  /// How long a step waits once the run has failed in a way that may keep its message from coming.
  static constexpr Duration kShortWait = std::chrono::seconds(2);

  struct Entry {
    Event event;
    /// The open `never` steps have seen it.
    bool shown = false;
    bool forbidden = false;
  };

  struct Done {
    std::optional<Time> time;
    std::optional<Event> event;
    /// A check failed on its message; and the finding for which the network would refuse that.
    bool faulty = false;
    std::optional<std::size_t> refusal;
    /// Where the scorecard stood before its message.
    Scorecard::Mark mark;
  };

  /// Why no span of time that begins up to `until` can be measured.
  struct Doubt {
    std::string why;
    Time until{};
    /// It lasted to the end of the capture.
    bool at_end = false;

    /// No message with a sound time has come since.
    bool lasts() const { return until == Time::max(); }
  };

  // walk.cpp: the steps. Those that return bool give false if the walk has to wait, or is over.
  bool do_step(const Step& step);
  bool act(const Step& step);
  std::optional<Time> unheard_call(const Step& step) const;
  bool expect(const Step& step);
  bool take(const Step& step, const Event& event);
  void run_checks(const Step& step, const Event& event, Done& done);
  bool choose(const Step& choice);
  bool skip_unobserved(const Step& step, const std::string& expected, const std::string& why);
  bool go_to(std::size_t index);
  bool complete(Time time);
  bool wait(const Step& step, const std::string& what, std::optional<Time> deadline);
  void finish();

  FieldSource fields(const Event& event) const { return {*event.message, options_.declared}; }
  bool is_of_another(const Message& message) const;
  bool fits(const Step& step, const Event& event) const;
  const Event* request_of(const Step& step) const;
  bool answers(const Step& step, const Event& event) const;
  bool unexposed(const Step& step) const;
  bool is_left_out(const Step& step) const;
  std::vector<Lookahead::Candidate> next_steps(const std::vector<std::size_t>& entries,
                                               bool past_actions) const;
  /// When the first message came that is already there for the steps from `index` on.
  std::optional<Time> ahead_since(std::size_t index) const;

  /// The next `expect` that is in no layer; null if there is none.
  const Step* next_of_any_ue() const;
  std::string awaited(const Step& step) const;

  std::optional<std::size_t> scan(const std::function<bool(const Event&)>& wants,
                                  std::optional<Time> deadline, bool kept, bool banned);
  void forget_early_messages();
  void show_to_bans(Entry& entry);
  void lift_bans(std::size_t steps_done);

  // timing.cpp
  Time start_of(const Step& step) const;
  std::optional<Time> deadline_of(const Step& step) const;
  bool expired(std::optional<Time> deadline) const {
    return deadline && *deadline <= over_ && !doubt_.lasts();
  }
  Finding arrival_of(const Step& step, const Event& event) const;
  void record_window(const Step& step, Time over);
  bool watch(const Step& step);
  /// A message whose time is wrong has `kTimingCheck` among what is unseen. A note from that id
  /// says the same of the capture's end.
  void follow_clock(const Event& event);
  void end_capture();
  bool is_doubted(const Step& step) const;
  Time latest_start_of(const Step& step) const;
  std::optional<Time> end_by_order(const Step& step, Time end);

  // provisional.cpp: another network answers a request in its own way.
  /// Whether the step is for a provisional response that the test can do without.
  bool may_be_lacking(std::size_t index) const;
  /// The later step that takes this final response, while the steps are between the provisional
  /// ones and that.
  std::optional<std::size_t> step_for_final(const Event& event) const;
  void note_overdue(const Event& event);
  /// Whether the event shows that the network has gone on without the step's message.
  bool overtakes(const Step& step, const Event& event) const;
  bool is_next_response(const Step& step, const Event& event) const;
  bool is_for_later_step(const Event& event) const;
  /// Whether a requirement of the scenario is checked only from here up to that step.
  bool purpose_lies_before(std::size_t end) const;
  bool give_way(const Step& step, std::size_t position);

  // mishaps.cpp: where the wire is not as the steps have it.
  bool answered_otherwise(const Step& step, const Event& answer);
  bool miss(const Step& step, const std::string& actual);
  Outcome record_miss(const Step& step, const std::string& actual, const Event* event = nullptr);
  bool stop(const Step& step, const std::string& why = {});
  /// Why the network is to blame for what the step lacks; empty if it is not.
  std::string network_fault(const Step& step) const;
  bool stray(const std::string& how);
  bool run_out(const Step& step, const std::string& what);
  /// The latest finding may keep later messages from coming.
  void derail();
  void note_crash(const std::string& how);
  void note_malformed(const Event& event);
  void note_hidden(const Event& event);

  // preamble.cpp: the way into the test body, for a UE that does not take the straight one.
  /// Whether the walk would go on without the step's message.
  bool is_dispensable(const Step& step) const;
  /// When a step of the preamble is given up, if before its deadline.
  std::optional<Time> patience_with(const Step& step) const;
  bool go_on_without(const Step& step, const std::string& why = {});
  /// Goes on from a later step of the same procedure that has this answer; false if there is none.
  bool take_short_cut(const Step& step, const Event& answer);
  /// Why the UE is not to blame for a missing message of the test body; empty if it is.
  std::string excuse_for(const Step& step) const;
  void start_over_for(const Event& event);
  bool is_due(const Event& event) const;

  const Scenario& scenario_;
  const std::vector<Step>& steps_ = scenario_.steps;
  const bool heeds_repeats_;
  JudgeOptions options_;
  JudgeListener listener_;
  Time now_;
  Scorecard scorecard_{options_, listener_, now_};
  std::unique_ptr<Vantage> vantage_;

  std::size_t current_ = 0;
  std::vector<Done> done_;
  Bans bans_{steps_, scorecard_};
  std::optional<Blame> blame_{std::in_place};
  Absence absence_;
  PreambleLacks lacks_;
  std::deque<Entry> backlog_;
  /// How much of the backlog the current step has turned down.
  std::size_t scanned_ = 0;

  Time over_{};
  Time last_done_;
  std::optional<Time> deadline_;
  /// When a call or a PDN last ended.
  std::optional<Time> session_ended_;

  Doubt doubt_;
  /// The final responses that came while the network was waiting for the UE.
  std::set<std::uint64_t> overdue_;

  bool announced_ = false;
  bool derailed_ = false;
  bool after_ban_ = false;
  /// A step or a ban of the test body has had a message of the UE.
  bool body_begun_ = false;
  /// Nothing is known of the time after now.
  bool ended_ = false;
  /// The actions that were ordered, also before the preamble started over.
  std::set<std::size_t> ordered_;
  std::size_t fresh_starts_ = 0;
  /// How many findings there were when a step last took a message.
  std::size_t settled_ = 0;
  std::size_t malformed_ = 0;
  std::set<std::string> ue_protocols_;
  std::string subscriber_;
  std::string ue_gone_;
  /// Since a step last took a message.
  std::string failed_order_;
};

/// What an `expect` waits for, in words.
std::string wanted(const Step& step);

}  // namespace fakeims
