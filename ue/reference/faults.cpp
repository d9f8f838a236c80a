#include "reference/faults.hpp"

#include "nas/values.hpp"

namespace fakeims::ue {

void set_element(nas::Pdu& pdu, const char* name, const char* element, unsigned value) {
  if (pdu.name != name) return;
  std::erase_if(pdu.elements, [&](const auto& each) { return each.id == element; });
  if (value != 0) pdu.add(element, nas::octet(value));
}

void suppress_pdu(nas::Pdu& pdu, const char* name) {
  if (pdu.name == name) pdu.name.clear();
}

const std::vector<Fault>& faults() {
  static const std::vector<Fault> kFaults = [] {
    std::vector<Fault> all;
    add_registration_faults(all);
    add_call_faults(all);
    add_mtsi_faults(all);
    add_emergency_faults(all);
    add_ecall_faults(all);
    add_eps_faults(all);
    add_nr_faults(all);
    add_cs_faults(all);
    add_sms_faults(all);
    for (auto& fault : all) {
      fault.sip_only = contains({"register-on-normal-sa", "anonymous-call-protected",
                                 "ack-on-normal-sa", "bye-on-normal-sa", "bye-from-protected-port",
                                 "invite-from-protected-port", "calls-on-normal-registration"},
                                fault.id);
    }
    return all;
  }();
  return kFaults;
}

}  // namespace fakeims::ue
