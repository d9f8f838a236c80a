#pragma once

#include <memory>
#include <vector>

#include "fakeims/core/scenario.hpp"
#include "fakeims/core/trace.hpp"

namespace fakeims {

/// Gathers what tells why an awaited message does not come, since a step last took one.
class Absence {
 public:
  /// A message that the step did not take.
  void pass_over(const Step& step, const Event& event, const FieldSource& fields,
                 const std::string& subscriber);
  /// What came near to it, such as a message that could not be read.
  void hint(std::string text) { hint_ = std::move(text); }
  /// What an element knows, such as that nothing listens on the UE's port.
  void explain(std::string cause) { cause_ = std::move(cause); }
  /// Keeps track of what the network waits for in a call.
  void follow(const Message& message);
  void clear(Side taken_from);

  bool hinted() const { return !hint_.empty(); }
  bool explained() const { return !cause_.empty(); }
  bool network_waits() const { return !awaited_.empty(); }
  /// Each begins with `; `. Empty if there is nothing to say.
  std::string details(const Step& step) const;
  /// It says that nothing came only where that is so.
  std::string account(const Step& step, Duration waited) const;

 private:
  struct Other {
    std::shared_ptr<const Message> message;
    Side sender;
  };

  std::string sent_by(Side side, const Step& step) const;

  std::vector<Other> others_;
  std::string hint_;
  std::string cause_;
  std::string awaited_;
};

}  // namespace fakeims
