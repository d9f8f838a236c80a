#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fakeims/base/result.hpp"

namespace fakeims::body {

inline constexpr const char* kReginfoType = "application/reginfo+xml";

/// The body of a reg-event NOTIFY (RFC 3680, RFC 5628).
struct Reginfo {
  /// One contact of an identity. Those of one `id` follow each other.
  struct Registration {
    std::string identity;
    std::string id;
    std::string contact_id;
    std::string contact;
    bool active = true;
    std::string event;
    /// These are written only where the UE has GRUUs.
    std::string instance;
    std::string public_gruu;
    std::string temporary_gruu;
    std::string call_id;
    std::uint32_t cseq = 0;
    /// What is left of a contact that was shortened.
    std::optional<std::chrono::seconds> expires{};
  };

  unsigned version = 0;
  bool full = true;
  std::vector<Registration> registrations;

  /// Reads each contact's identity, URI, state, event and expiry.
  static Result<Reginfo> parse(std::string_view text);
  std::string text() const;
};

}  // namespace fakeims::body
