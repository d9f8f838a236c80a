#pragma once

#include <optional>

#include "aligned_per.hpp"
#include "fakeims/base/text.hpp"

namespace fakeims::packet_core {

/// What an S1AP or NGAP message carries between a UE and its core.
struct CarriedNas {
  bool uplink = false;
  /// It is an INITIAL UE MESSAGE, which begins a UE's context.
  bool initial = false;
  /// The ids that the MME or AMF, and the eNB or gNB, have for the UE.
  std::optional<std::uint64_t> core_ue_id{};
  std::optional<std::uint32_t> node_ue_id{};
  /// The M-TMSI or 5G-TMSI; empty if there is none.
  std::string tmsi{};
  /// As `nas::rrc_cause` names it; empty if it is not told.
  std::string_view rrc_cause{};
  Strings pdus{};
  /// A part of it cannot be read.
  bool damaged = false;
};

/// The outside of a request, which S1AP and NGAP code alike.
struct InitiatingMessage {
  std::uint32_t procedure = 0;
  std::vector<AlignedPer::Field> elements{};
  bool damaged = false;

  /// Nullopt for an outcome, which has no NAS.
  static std::optional<InitiatingMessage> read(std::string_view bytes);
};

}  // namespace fakeims::packet_core
