#pragma once

#include <element_only.hpp>

#include "security_associations.hpp"
#include "support/sip_message.hpp"

namespace fakeims::pcscf {

/// Of a request that the P-CSCF has admitted.
SaSetPtr set_of(const support::SipMessage& request);
RegistrationId registration_of(const support::SipMessage& request);

struct Refusal {
  int status;
  std::string reason;
  /// For a 420.
  Strings unsupported{};
};

/// Decides which requests the P-CSCF refuses.
class Screening {
 public:
  Screening(const Host& host, Security& security);

  /// `hop` is the element that would take it; null for the P-CSCF itself.
  std::optional<Refusal> screen(const support::SipMessage& message, const char* hop,
                                bool is_protected) const;

 private:
  std::optional<Refusal> screen_register(const support::SipMessage& message) const;

  bool demands_sec_agree_;
  Security& security_;
};

}  // namespace fakeims::pcscf
