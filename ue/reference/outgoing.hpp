#pragma once

#include <optional>
#include <string>

#include "reference/credentials.hpp"
#include "reference/ipsec.hpp"
#include "sip/sec_agree.hpp"

namespace fakeims::ue {

/// One way to the P-CSCF: the unprotected port, or one set of security associations.
struct Link {
  Endpoint source;
  Endpoint pcscf;
  /// The port for Via and Contact.
  std::uint16_t server_port = 0;
  /// Set on a protected link.
  std::optional<sip::Agreement> agreement;
  std::string security_verify;
  /// Null where its packets go plain.
  AssociationsPtr esp;

  std::string own_address() const { return Endpoint{source.address, server_port}.text(); }
  std::string route() const { return "<sip:" + pcscf.text() + ";lr>"; }
};

/// Which message of which procedure the UE is sending.
enum class Stage {
  other,
  normal_register,
  subscribe,
  /// The three REGISTERs of an emergency registration.
  first_register,
  answer_register,
  refresh_register,
  /// The REGISTER of either registration that reports a bad challenge.
  report_register,
  ordinary_invite,
  emergency_invite,
  anonymous_invite,
  failure_ack,
  prack,
  update,
  ack,
  bye,
  msd_update,
  /// The UE's two kinds of MESSAGE, and its answer to the network's.
  sms_submit,
  sms_report,
  message_answer,
  /// The answers to the network's BYE, INFO and INVITE.
  bye_answer,
  info_answer,
  invite_answer,
  /// The 200 to the NOTIFY that ends the normal registration.
  notify_answer,
};

/// A message that is about to leave, as a fault may change it.
struct Outgoing {
  Stage stage = Stage::other;
  sip::Message message;
  Link link;
  std::optional<Credentials> credentials;
  bool suppressed = false;
};

/// The links that a fault may take in place of the right one. Those that do not exist are empty.
struct OtherLinks {
  Link unprotected;
  Link normal;
  Link old_emergency;
};

}  // namespace fakeims::ue
