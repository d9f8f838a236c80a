#pragma once

#include <element_only.hpp>

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "access_ports.hpp"
#include "esp/associations.hpp"
#include "fakeims/base/recent.hpp"
#include "sip/sec_agree.hpp"

namespace fakeims::pcscf {

/// A subscriber's normal or emergency registration. The two share nothing.
struct RegistrationId {
  std::string subscriber;
  bool emergency = false;

  auto operator<=>(const RegistrationId&) const = default;
};

/// The four SAs of one challenge (TS 33.203 7.1).
struct SaSet {
  RegistrationId registration;
  Address ue;
  sip::Agreement agreement;
  /// The challenge that made it.
  std::string nonce;
  /// Of what the protected REGISTER has to repeat, in canonical form.
  Fingerprint expected_client = 0;
  Fingerprint expected_verify = 0;
  /// The challenged REGISTER came on an earlier set.
  bool reauthentication = false;
  Time expires{};
  Timer timer;
  std::unique_ptr<esp::Associations> esp;
  /// From then on it takes nothing plain, and the network sends ESP on it.
  bool carried_esp = false;
  bool stranger_noted = false;

  /// Which of a UE's packet's ports and SPI are not this set's; empty if all are.
  std::string misfit(const Flow& flow, std::optional<std::uint32_t> spi) const;
};
using SaSetPtr = std::shared_ptr<SaSet>;

struct Registration {
  SaSetPtr temporary;
  /// TS 33.203 calls this one new.
  SaSetPtr current;
  SaSetPtr old;
  /// Nothing has come on the current set yet, so the network's requests still take the old one.
  bool prefers_old = false;
  /// Where a UE that registered without SAs sent from.
  std::optional<Address> plain;
  Timer plain_expiry;
  /// It is over, and its sets stay only for the transactions that are still open.
  bool ended = false;
};

/// The registrations that the P-CSCF knows, with their SA sets over time (TS 33.203 7.3, 7.4).
class Security {
 public:
  /// `linger` is how long a transaction can last.
  Security(Host& host, const AccessPorts& ports, Duration linger);
  Security(const Security&) = delete;
  Security& operator=(const Security&) = delete;
  ~Security();

  const Registration* find(const RegistrationId& id) const;
  /// The set that a packet from the UE travelled on, or why there is none.
  Result<SaSetPtr> set_of(const Flow& flow, std::optional<std::uint32_t> spi,
                          bool is_register) const;
  /// The set that receives on this SPI, also for a while after its end; null if there is none.
  SaSetPtr set_with(std::uint32_t spi) const;
  bool gave_out(std::uint32_t spi) const { return spi > first_spi_ && spi <= next_spi_; }
  /// Those of the latest few challenges, the newest first.
  std::vector<SaSetPtr> newest_sets() const;
  /// The set for a request to the UE; null if it has none.
  SaSetPtr set_for_request(const RegistrationId& id) const;
  /// Why a REGISTER's Security-Client cannot be served; empty if it can.
  std::string objection(const RegistrationId& id, const Address& ue,
                        const sip::Message& request) const;

  struct Offer {
    SaSetPtr set;
    std::string security_server;
  };
  /// The temporary set for a challenge. A repeated 401 gets the same one. `preferred` is an
  /// integrity algorithm to put first in place of the configured one, or empty.
  Offer challenge(const RegistrationId& id, const Address& ue, const sip::Message& request,
                  const std::string& nonce, const Node& preferred);
  /// A REGISTER that came on `set`, or with none from `ue`, was granted for this long.
  void registered(const RegistrationId& id, const SaSetPtr& set, const Address& ue,
                  Duration granted);
  void used(const SaSetPtr& set);
  /// The registration that a temporary set was made for has failed.
  void failed(const SaSetPtr& set);
  void end(const RegistrationId& id);

 private:
  std::vector<sip::Mechanism> offer_to(const std::vector<sip::Mechanism>& client,
                                       const Node& preferred = {}) const;
  std::uint32_t fresh_spi(const std::vector<sip::Mechanism>& client);
  std::uint16_t fresh_client_port(const RegistrationId& id, const Registration& known) const;
  void expire_at(const SaSetPtr& set, Time time);
  void drop(SaSetPtr set);
  void prune(const RegistrationId& id);

  Host& host_;
  const AccessPorts& ports_;
  Duration linger_;
  Strings algs_;
  Strings ealgs_;
  bool prefers_gcm_;
  std::uint32_t first_spi_;
  std::uint32_t next_spi_ = first_spi_;
  std::map<RegistrationId, Registration> registrations_;
  /// Each set under both of the UE's ports.
  std::multimap<Endpoint, SaSetPtr> by_port_;
  /// Each set under both of the network's SPIs.
  std::map<std::uint32_t, SaSetPtr> by_spi_;
  std::deque<std::uint32_t> newest_spis_;
};

}  // namespace fakeims::pcscf
