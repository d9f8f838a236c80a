#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "judge/scorecard.hpp"

namespace fakeims {

/// What the judge can know from where it stands: all that differs between `run`, `serve` and
/// `check`. This class is `run`, which began with the UE, gives every order and sees every packet.
class Vantage {
 public:
  /// Which of the preamble's registrations an existing one may stand for.
  enum class Skips { any, normal, none };
  enum class Bearing { judged, of_another_ue, from_before };

  /// How far the walk has come, when a message of a UE arrives.
  struct Standing {
    const Step& step;
    const std::string& subscriber;
    /// The new message is of another subscriber; a ban forbids it; a step has taken its like.
    bool of_another;
    bool forbidden;
    bool repeated;
    std::function<bool(const Step&)> fits;
  };

  virtual ~Vantage() = default;

  virtual std::size_t first_step(Skips /*skips*/) { return 0; }
  /// Whether a new walk has to take this one's place.
  virtual bool may_be_replaced() const { return false; }
  virtual std::optional<Skips> replacement(const Message& /*message*/,
                                           const Standing& /*standing*/) const {
    return std::nullopt;
  }
  virtual Bearing bearing(const Message& /*message*/, bool /*of_another*/) {
    return Bearing::judged;
  }
  /// Whether the steps that were skipped hold for this subscriber.
  virtual bool admits(const std::string& /*subscriber*/) const { return true; }

  /// No step times out for now.
  virtual bool waits_for_ever() const { return false; }
  /// Whether the moment is known that the step's times count from.
  virtual bool knows_start_of(const Step& /*step*/) const { return true; }
  /// Otherwise the network is somebody else's, and the UE is not failed for what that does.
  virtual bool gives_orders() const { return true; }

  // What the walk has come to.
  virtual void reached_action(const Step& /*step*/, bool /*exposed*/) {}
  virtual void took(const Step& /*step*/, bool /*faulty*/) {}
  virtual void broke_ban() {}
  /// Something passed that cannot be seen. False if the steps cannot be followed past it.
  virtual bool goes_past_hidden() { return false; }
};

/// The arguments must outlive it.
std::unique_ptr<Vantage> make_vantage(const std::vector<Step>& steps, const JudgeOptions& options,
                                      Scorecard& scorecard, Time start);

}  // namespace fakeims
