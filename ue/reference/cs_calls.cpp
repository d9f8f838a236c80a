#include "reference/cs_calls.hpp"

#include "ims/emergency.hpp"
#include "nas/values.hpp"

namespace fakeims::ue {

using namespace std::chrono_literals;

/// TS 24.229 L.2.2.6: a sub-service that has no category leads to a normal call.
Modem::CsCall CsCalls::call_for(const std::string& service, const std::string& dialled) const {
  if (stack_.does("cs-normal-call-after-380")) return {.number = dialled};
  const auto names = nas::category_names(0x7f);
  for (unsigned bit = 0; bit < names.size(); ++bit) {
    if (iequals(service, concat({ims::kSosUrn, ".", names[bit]}))) return {1U << bit};
  }
  if (iequals(service, ims::kSosUrn) || stack_.does("cs-emergency-after-any-380")) return {};
  return {.number = dialled};
}

void CsCalls::call(const std::string& service, const std::string& dialled) {
  auto* modem = access_.modem();
  if (modem == nullptr || !stack_.supports("cs") || stack_.does("no-cs-attempt")) return;
  const auto wanted = call_for(service, dialled);
  if (stack_.does("cs-before-redirect")) modem->request_fallback(wanted);
  const bool waits = stack_.supports("csfb") && !stack_.does("cs-before-redirect") &&
                     !stack_.does("calls-over-cs-too");
  const auto place = [this, modem, wanted, waits] {
    modem->call(wanted, waits, [this, modem](unsigned cause) {
      stack_.write_log(cause == 0 ? "the CS call is connected" : "the CS call is refused");
      if (stack_.does("drops-cs-call"))
        later_ = stack_.clock().after(4s, [modem] { modem->hang_up(); });
    });
  };
  if (!stack_.does("cs-slow-fallback")) return place();
  later_ = stack_.clock().after(3s, place);
}

void CsCalls::release_pdn_and_call(const std::string& service) {
  auto* modem = access_.modem();
  if (modem == nullptr || !stack_.supports("cs") || stack_.does("cs-slow-fallback"))
    return call(service);
  // A UE that leaves the cell by itself would miss the answer.
  if (!stack_.supports("csfb"))
    return modem->disconnect(true, [this, service](unsigned) { call(service); });
  modem->request_disconnection(true);
  call(service);
}

void CsCalls::hang_up() {
  later_.cancel();
  if (auto* modem = access_.modem()) modem->hang_up();
}

}  // namespace fakeims::ue
