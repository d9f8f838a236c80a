#pragma once

#include <string>
#include <vector>

#include "nas/pdu.hpp"
#include "reference/outgoing.hpp"

namespace fakeims::ue {

/// One named way in which the reference UE can be wrong. A fault of conduct has only an id and a
/// description, and its procedure asks for it with `Stack::does`.
struct Fault {
  std::string id;
  std::string description;
  /// A fault in a message: where it strikes, and what it does.
  std::vector<Stage> stages;
  void (*edit)(Outgoing&, const OtherLinks&) = nullptr;
  /// A fault in a message of the NAS link.
  void (*tamper)(nas::Pdu&, unsigned& cell) = nullptr;
  /// The UE has one address and no NAS, or it would break the rule of the bearers as well.
  bool sip_only = false;
};

const std::vector<Fault>& faults();

/// The parts of `faults`, each in a file of its own.
void add_registration_faults(std::vector<Fault>& all);
void add_call_faults(std::vector<Fault>& all);
void add_mtsi_faults(std::vector<Fault>& all);
void add_emergency_faults(std::vector<Fault>& all);
void add_ecall_faults(std::vector<Fault>& all);
void add_eps_faults(std::vector<Fault>& all);
void add_nr_faults(std::vector<Fault>& all);
void add_cs_faults(std::vector<Fault>& all);
void add_sms_faults(std::vector<Fault>& all);

/// For the faults of NAS and CS messages. The value 0 removes the element.
void set_element(nas::Pdu& pdu, const char* name, const char* element, unsigned value);
void suppress_pdu(nas::Pdu& pdu, const char* name);

}  // namespace fakeims::ue
