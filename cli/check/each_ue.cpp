#include <fmt/core.h>

#include <algorithm>
#include <list>

#include "check/hearing.hpp"
#include "fakeims/base/utf8.hpp"

namespace fakeims::cli {
namespace {

constexpr std::size_t kMaxUes = 16;
/// What the network has sent to UEs that have not spoken yet.
constexpr std::size_t kMaxUnanswered = 64;

class EachUe final : public Examiner {
 public:
  EachUe(const Scenario& scenario, JudgeOptions options, NetworkPart::Shows shows)
      : scenario_(scenario), options_(std::move(options)), shows_(std::move(shows)) {
    if (!shows_) return;
    options_.inferred = options_.patient = true;
    // Any registration may have been made before the capture began.
    options_.registered = [](const std::string&, const std::string&) { return true; };
  }

  void see(Sighting sighting) override {
    auto* seat = seat_for(sighting);
    if (seat == nullptr && sighting.event.sender() == Side::ue) seat = add_seat(sighting);
    if (seat != nullptr) return seat->hearing.see(std::move(sighting));
    if (!is_sip(*sighting.event.message)) return;
    unanswered_.push_back(std::move(sighting));
    if (unanswered_.size() > kMaxUnanswered) unanswered_.pop_front();
  }

  std::vector<RunResult> finish(const Ending& ending) override {
    std::vector<std::pair<const Seat*, RunResult>> heard;
    for (auto& seat : seats_) heard.emplace_back(&seat, seat.hearing.finish(ending));
    // A UE that only answered, and in no step, or that has no SIP, was a bystander of another's
    // test.
    const auto stood_by = [](const auto& each) {
      const auto& seat = *each.first;
      return !(seat.hearing.took_part() && seat.any(&Ue::speaks_sip)) &&
             each.second.verdict() == Verdict::inconclusive;
    };
    if (!std::ranges::all_of(heard, stood_by)) std::erase_if(heard, stood_by);
    std::vector<RunResult> results;
    for (auto& [seat, result] : heard) {
      if (heard.size() > 1) {
        const auto name = readable(seat->title(), 100);
        result.title += " (" + name + ")";
        result.judgement.reason = name + ": " + result.judgement.reason;
      }
      results.push_back(std::move(result));
    }
    const auto add_open = [&](std::string reason) {
      results.push_back(
          {scenario_.id, scenario_.title, 0, {Verdict::inconclusive, std::move(reason)}});
    };
    if (seats_.empty()) add_open("there is no message of a UE to judge");
    if (overflowed_)
      add_open(
          fmt::format("only the first {} UEs were judged; name one with --subscriber", kMaxUes));
    return results;
  }

 private:
  struct Seat {
    Seat(const EachUe& examiner, UePtr ue, Time start)
        : hearing(examiner.scenario_, examiner.options_, examiner.shows_, start),
          ues{std::move(ue)} {}

    bool any(bool Ue::*trait) const {
      return std::ranges::any_of(ues, [&](const UePtr& ue) { return (*ue).*trait; });
    }
    std::string title() const {
      return (*std::ranges::max_element(ues, {}, &Ue::is_subscriber))->title();
    }

    Hearing hearing;
    /// More than one where nothing on the wire joins the UE's addresses.
    std::vector<UePtr> ues;
  };

  Seat* seat_for(const Sighting& sighting) {
    if (!shows_ && !seats_.empty()) return &seats_.front();
    for (auto& seat : seats_) {
      if (std::ranges::count(seat.ues, sighting.ue) != 0) return &seat;
    }
    if (seats_.size() != 1 || !may_be_the_same(seats_.front(), sighting)) return nullptr;
    seats_.front().ues.push_back(sighting.ue);
    return &seats_.front();
  }

  /// A UE may speak before it names itself, or call from an address that no registration has shown.
  static bool may_be_the_same(const Seat& seat, const Sighting& sighting) {
    const Message& message = *sighting.event.message;
    if (seat.ues.size() == kMaxUes || (sighting.ue->is_subscriber && seat.any(&Ue::is_subscriber)))
      return false;
    if (message.protocol == "nas" && seat.any(&Ue::attached) &&
        message.field("pdn") != Strings{"emergency"})
      return false;
    if (!is_sip(message)) return !sighting.ue->speaks_sip;
    return !seat.any(&Ue::speaks_sip) ||
           (sighting.event.sender() == Side::ue && message.field("emergency") == flag_value(true));
  }

  /// The network's request that the UE answers is heard first.
  Seat* add_seat(const Sighting& first) {
    overflowed_ = seats_.size() == kMaxUes;
    if (overflowed_) return nullptr;
    const auto is_its = [&](const Sighting& each) { return each.ue == first.ue; };
    const auto earliest = std::ranges::find_if(unanswered_, is_its);
    auto& seat = seats_.emplace_back(
        *this, first.ue, (earliest != unanswered_.end() ? *earliest : first).event.time);
    for (const auto& each : unanswered_) {
      if (is_its(each)) seat.hearing.see(each);
    }
    std::erase_if(unanswered_, is_its);
    return &seat;
  }

  const Scenario& scenario_;
  JudgeOptions options_;
  NetworkPart::Shows shows_;
  std::list<Seat> seats_;
  std::deque<Sighting> unanswered_;
  bool overflowed_ = false;
};

}  // namespace

std::unique_ptr<Examiner> examine_each_ue(const Scenario& scenario, JudgeOptions options,
                                          NetworkPart::Shows shows) {
  return std::make_unique<EachUe>(scenario, std::move(options), std::move(shows));
}

}  // namespace fakeims::cli
