#pragma once

// What the P-CSCF's observer has learnt from the wire. It shares no state with the element.

#include <memory>
#include <optional>
#include <string>

#include "calls.hpp"
#include "fakeims/base/packed.hpp"
#include "fakeims/core/description.hpp"
#include "ims/directory.hpp"
#include "sip/sec_agree.hpp"

namespace fakeims::pcscf {

struct SeenSet {
  /// What one end chose.
  struct End {
    std::uint32_t spi_c = 0;
    std::uint32_t spi_s = 0;
    std::uint16_t port_c = 0;
    std::uint16_t port_s = 0;

    static End of(const sip::Mechanism& offer) {
      return {offer.spi_c, offer.spi_s, offer.port_c, offer.port_s};
    }
    sip::Mechanism mechanism() const {
      return {.spi_c = spi_c, .spi_s = spi_s, .port_c = port_c, .port_s = port_s};
    }
  };

  Address address;
  End ue;
  End network;
  /// In canonical form.
  std::string security_server;
  /// Only the observer reads it; a message has its own `esp_before`.
  mutable bool carried_esp = false;
};
using SeenSetPtr = std::shared_ptr<const SeenSet>;

struct SeenRegistration {
  std::string subscriber;
  bool emergency = false;

  /// Of the REGISTER that began it.
  std::string_view identity() const { return asked[0]; }
  /// Of its last REGISTER.
  std::string_view call_id() const { return asked[1]; }
  std::string_view security_client() const { return asked[2]; }
  Packed asked;
  std::uint32_t cseq = 0;
  Address source;
  bool gruu = false;
  bool mtsi = false;

  /// Of its last 423; 0 if it has had none.
  std::uint32_t min_expires = 0;
  bool ever_granted = false;
  /// Its last REGISTER got a 401.
  bool challenged = false;
  /// That got a 420 or a 423, so the next one belongs to the same attempt.
  bool must_retry = false;
  SeenSetPtr temporary;
  SeenSetPtr current;
  SeenSetPtr old;
  /// The temporary set of an attempt that failed.
  SeenSetPtr refused;
  /// The set that a de-registration ended. The network's last NOTIFY and its answer still take it.
  SeenSetPtr ended;

  /// When it began, or was last authenticated.
  Time since{};
  /// From its last 200.
  Time renewed{};
  Time expires{};
  Strings associated() const;
  Strings service_route() const;
  std::string public_gruu() const;
  /// Its pub-gruu, Service-Route and each P-Associated-URI as they were sent. Few are ever read.
  Packed granted;
};
using SeenRegistrationPtr = std::shared_ptr<const SeenRegistration>;

/// The state just before one message.
struct WireFacts final : Facts {
  std::optional<Strings> field(const Message& message, std::string_view id) const override;
  std::optional<Assessment> check(const Message& message, std::string_view id) const override;

  const ims::Directory* directory = nullptr;
  Time time{};
  Side sender = Side::ue;
  bool emergency = false;
  bool is_protected = false;
  /// `none`, `normal`, `emergency`, or `unknown` on a protected port that no set explains.
  std::string sa = "none";
  std::string sa_state;
  /// Of that set: the SPI that is due for this message, and whether ESP has come on it.
  std::optional<std::uint32_t> due_spi;
  bool esp_before = false;
  /// Where the network takes unprotected traffic.
  std::uint16_t unprotected_port = 0;
  bool branch_reused = false;

  /// The registration that it came on or belongs to, and both of that UE's.
  SeenRegistrationPtr registration;
  SeenRegistrationPtr normal;
  SeenRegistrationPtr sos;
  SeenCallPtr call;
  /// It is the INVITE that begins a call of the network.
  bool in_callback = false;
};

void describe_facts(Description& description);

}  // namespace fakeims::pcscf
