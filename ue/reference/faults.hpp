#pragma once

#include <string>
#include <vector>

#include "nas/pdu.hpp"
#include "reference/outgoing.hpp"

namespace fakeims::ue {

/// Faults in what the UE does, rather than in one message.
enum class Conduct {
  correct,
  skips_emergency_registration,
  calls_on_normal_registration,
  calls_twice,
  ignores_380,
  ignores_380_contact,
  reregisters_after_380,
  ignores_challenge,
  reregisters_after_refusal,
  tries_giba,
  gives_up_after_refusal,
  refreshes_at_once,
  refreshes_early,
  refreshes_late,
  refresh_keeps_spi_c,
  refresh_keeps_spi_s,
  refresh_keeps_port_c,
  refresh_changes_port_s,
  drops_call_on_notify,
  drops_call_later,
  deregisters_emergency_on_notify,
  no_emergency_pdn,
  sip_on_ims_bearer,
  call_on_ims_bearer,
  releases_pdn_on_notify,
  cs_before_timer,
  cs_late,
  cs_before_redirect,
  calls_over_cs_too,
  no_cs_attempt,
  drops_cs_call,
  esp_own_spi,
  esp_client_spi,
  esp_swapped_keys,
  esp_wrong_ik,
  esp_wrong_ck,
  stops_audio_on_notify,
  wrong_payload_type,
  registers_without_usim,
  no_call_in_limited_service,
  no_giba_for_emergency,
  never_refreshes,
  switches_port_unchallenged,
  keeps_registration_at_new_address,
  keeps_expired_registration,
  ignores_retry_after,
  ignores_423,
  ignores_min_expires,
  cancels_slow_call,
  acks_only_once,
  never_retransmits,
  drops_call_on_close,
  refuses_callback,
  accepts_bad_mac,
  accepts_old_sqn,
  report_keeps_offer,
  ignores_msd_request,
  drops_unacknowledged_ecall,
  ignores_cell_support,
  subscribes_for_emergency,
  dials_on_emergency_registration,
  silent_second_call,
  holds_call_on_notify,
  registers_twice,
};

/// One named way in which the reference UE can be wrong.
struct Fault {
  std::string id;
  std::string description;
  /// A fault in a message: where it strikes, and what it does.
  std::vector<Stage> stages;
  void (*edit)(Outgoing&, const OtherLinks&) = nullptr;
  Conduct conduct = Conduct::correct;
  /// A fault in a message of the NAS link.
  void (*tamper)(nas::Pdu&, unsigned& cell) = nullptr;
  /// The UE has one address and no NAS, or it would break the rule of the bearers as well.
  bool sip_only = false;
};

const std::vector<Fault>& faults();

/// The parts of `faults` that edit SIP messages.
void add_registration_faults(std::vector<Fault>& all);
void add_call_faults(std::vector<Fault>& all);

}  // namespace fakeims::ue
