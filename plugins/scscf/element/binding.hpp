#pragma once

#include <element_only.hpp>

#include <string>

#include "fakeims/base/clock.hpp"
#include "fakeims/base/packed.hpp"
#include "fakeims/core/metrics.hpp"
#include "support/sip_message.hpp"

namespace fakeims::scscf {

/// A subscriber's one normal or one emergency contact. A new one replaces it.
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

  Packed texts;
  Packed gruu;
  Packed identities;
  std::uint32_t cseq = 0;

  /// How its last REGISTER came, which is the way to the UE.
  Flow flow;
  support::Access access;
  Time expires{};
  Timer expiry;
  Gauge::Share counted{nullptr, nullptr};
};

}  // namespace fakeims::scscf
