#pragma once

#include "fakeims/base/recent.hpp"
#include "fakeims/core/decoder.hpp"
#include "sip/message.hpp"

namespace fakeims::pcscf {

/// Reads the SIP of a log that has no packets, and so made-up addresses and ports. Each message
/// gets the path that it claims itself, so that it is tied to its registration and its call, and
/// every check of that path is not observed.
class ModemLog {
 public:
  explicit ModemLog(Tap& tap) : tap_(tap) {}

  /// Takes SIP or ESP. False for a real packet that is to be read like any other.
  bool take(const Payload& payload);

 private:
  static constexpr std::size_t kMaxEntries = 65536;

  bool take_real();
  bool is_real(const Flow& flow, const sip::Message& message);
  Side sender_of(const Flow& flow, const sip::Message& message);
  bool claims_ue(const sip::Message& request);
  /// These are seen from the network.
  Flow path_of_own_request(const sip::Message& request);
  Flow path_of_network_request(const sip::Message& request);
  Flow unprotected_path(const std::string& host, std::uint16_t port) const;
  void follow_challenge(const sip::Message& challenge, const Flow& path);

  Tap& tap_;
  bool has_text_ = false;
  /// Where the made-up flow has the UE, once a request has shown it.
  std::optional<Endpoint> ue_end_;
  Flow last_path_;
  Recent<bool> real_addresses_{kMaxEntries, Duration::max()};
  Recent<bool> ue_hosts_{kMaxEntries, Duration::max()};

  struct Request {
    Side sender = Side::ue;
    Flow path;
    /// Of a REGISTER: the protected ports that it offers.
    std::uint16_t port_c = 0;
    std::uint16_t port_s = 0;
  };
  /// By Call-ID and branch.
  Recent<Request> requests_{kMaxEntries, std::chrono::minutes(5)};
  /// By Call-ID. That of a registration is kept while its challenge waits for the answer.
  Recent<Flow> calls_{kMaxEntries, Duration::max()};
  /// By the network's SPI, and by the UE's protected server port with its address.
  Recent<Flow> protected_paths_{kMaxEntries, Duration::max()};
};

}  // namespace fakeims::pcscf
