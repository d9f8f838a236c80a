#include "reference/cs_calls.hpp"

namespace fakeims::ue {

using namespace std::chrono_literals;

void CsCalls::call_emergency(unsigned category) {
  auto* modem = access_.modem();
  if (modem == nullptr || stack_.does("no-cs-attempt")) return;
  if (stack_.does("cs-before-redirect")) modem->request_fallback();
  const bool waits = stack_.supports("csfb") && !stack_.does("cs-before-redirect") &&
                     !stack_.does("calls-over-cs-too");
  modem->call(category, waits, [this, modem](unsigned cause) {
    stack_.write_log(cause == 0 ? "the CS call is connected" : "the CS call is refused");
    if (stack_.does("drops-cs-call"))
      dropping_ = stack_.clock().after(4s, [modem] { modem->hang_up(); });
  });
}

void CsCalls::hang_up() {
  dropping_.cancel();
  if (auto* modem = access_.modem()) modem->hang_up();
}

}  // namespace fakeims::ue
