#pragma once

#include <element_only.hpp>

#include <string>

#include "contact_list.hpp"
#include "fakeims/base/clock.hpp"
#include "fakeims/base/packed.hpp"
#include "fakeims/core/metrics.hpp"
#include "support/sip_message.hpp"

namespace fakeims::scscf {

/// Stands for a request that came this way, so that the P-CSCF sends another back along it.
support::Origin way_to_ue(const Flow& flow, const support::Access& access);

/// A subscriber's normal or emergency registration, with the contact that requests go to.
struct Binding {
  /// As it was sent, less its `expires`.
  std::string_view contact() const { return texts[0]; }
  std::string_view contact_uri() const { return texts[1]; }
  std::string_view call_id() const { return texts[2]; }
  /// These three are empty for a UE without GRUU.
  std::string_view instance() const { return gruu[0]; }
  std::string_view public_gruu() const { return gruu[1]; }
  std::string_view temporary_gruu() const { return gruu[2]; }
  /// What a request needs for the P-CSCF to send it to this contact.
  support::Origin origin() const;
  /// TS 24.341 5.3.2.2.
  bool takes_sms() const;
  /// Its own, and then the spare ones.
  Contacts contacts() const;

  Packed texts;
  Packed gruu;
  Packed identities;
  /// Those that were registered beside it, and are preferred less.
  Contacts spare;
  std::uint32_t cseq = 0;
  /// The network has asked for that, so its next REGISTER is challenged.
  bool must_authenticate = false;

  /// How its last REGISTER came, which is the way to the UE.
  Flow flow;
  support::Access access;
  Time expires{};
  Timer expiry;
  Gauge::Share counted{nullptr, nullptr};
};

}  // namespace fakeims::scscf
