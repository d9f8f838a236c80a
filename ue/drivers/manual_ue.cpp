#include "drivers/manual_ue.hpp"

#include <fmt/core.h>

#include "fakeims/core/scenario.hpp"

namespace fakeims::ue {
namespace {

class ManualUe final : public Ue {
 public:
  explicit ManualUe(std::function<void(const std::string&)> prompt) : prompt_(std::move(prompt)) {}

  void act(const std::string& action) override {
    const auto* known = find_id(ue_actions(), action.substr(0, action.find(' ')));
    prompt_(fmt::format("On the UE, now: {} ({})", action,
                        known != nullptr ? lower(known->description) : ""));
  }

 private:
  std::function<void(const std::string&)> prompt_;
};

}  // namespace

std::unique_ptr<Ue> make_manual_ue(const Surroundings& surroundings, Duration timeout,
                                   std::function<void(const std::string&)> prompt) {
  prompt("Point the UE at the P-CSCF " + surroundings.pcscf.text());
  prompt(fmt::format(
      "A step waits up to {}, unless the case sets its own time; --timeout changes that",
      format_duration(timeout)));
  return std::make_unique<ManualUe>(std::move(prompt));
}

}  // namespace fakeims::ue
