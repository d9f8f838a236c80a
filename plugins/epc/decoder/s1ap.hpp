#pragma once

#include <optional>
#include <string>

#include "fakeims/core/message.hpp"

namespace fakeims::epc {

inline constexpr std::uint16_t kS1apPort = 36412;
inline constexpr std::uint32_t kS1apProtocol = 18;

/// What an S1AP message (TS 36.413) carries between a UE and its MME.
struct S1apNas {
  Side sender = Side::ue;
  /// It is an INITIAL UE MESSAGE, which begins a UE's context.
  bool initial = false;
  std::optional<std::uint32_t> mme_ue_id;
  std::optional<std::uint32_t> enb_ue_id;
  /// From the S-TMSI; empty if there is none.
  std::string m_tmsi;
  Strings pdus;
  /// A part of it cannot be read.
  bool damaged = false;

  /// Nullopt for a message of a kind that carries no NAS.
  static std::optional<S1apNas> read(std::string_view bytes);
};

}  // namespace fakeims::epc
