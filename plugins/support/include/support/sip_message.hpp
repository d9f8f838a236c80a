#pragma once

#include <memory>
#include <string>
#include <vector>

#include "fakeims/core/config.hpp"
#include "fakeims/core/description.hpp"
#include "sip/message.hpp"

namespace fakeims::support {

inline constexpr const char* kSip = "sip";
inline constexpr const char* kPcscf = "pcscf";
inline constexpr const char* kScscf = "scscf";
inline constexpr const char* kPsap = "psap";
/// The names that TS 34.229-1 annex A gives to the nodes behind the P-CSCF.
inline constexpr const char* kScscfHost = "scscf.3gpp.org";
inline constexpr const char* kEcscfHost = "ecscf.other.com";

/// What the P-CSCF tells the other elements about a request, in place of the headers that a real
/// one would add. No observer reads it.
struct Access {
  /// How the request stands to the security associations of its own registration.
  enum class Protection { none, temporary, established };

  /// The registered subscriber that sent it; empty if there is none.
  std::string subscriber;
  /// It is an emergency REGISTER, or belongs to an emergency registration.
  bool emergency = false;
  Protection protection = Protection::none;
  /// A challenge will set up security associations, over which the answer has to come.
  bool sec_agree = false;
  /// The P-CSCF's own state, which comes back to it with each answer.
  std::shared_ptr<void> token;
};

/// A SIP message on the bus or the wire.
class SipMessage final : public Message {
 public:
  /// `origin` is the request that it answers, or that began its dialog.
  explicit SipMessage(sip::MessagePtr content, std::shared_ptr<const SipMessage> origin = {});

  /// Null if the message is of another protocol.
  static std::shared_ptr<SipMessage> from(const MessagePtr& message);
  /// The cause of a SIP message.
  std::shared_ptr<const SipMessage> origin() const;
  /// The path that it, or else its origin, came by.
  Flow access_flow() const;

  Strings own_field(std::string_view id) const override;
  std::string excerpt(std::string_view field) const override;
  std::vector<std::size_t> lines_of(std::string_view field) const override;
  std::string detail() const override;
  Node labels() const override;
  Node decoded() const override;

  sip::MessagePtr sip;
  Strings flawed_headers;
  std::size_t surplus = 0;
  /// Set where it travelled in ESP.
  std::optional<std::uint32_t> spi;
  Access access;
  /// On a NOTIFY: the network ends the registration with it.
  bool ends_registration = false;
  /// A `respond` of the P-CSCF from which the call goes on, so that the call's element has to send
  /// it.
  std::shared_ptr<const Node> script;
};

using SipMessagePtr = std::shared_ptr<SipMessage>;
using Origin = std::shared_ptr<const SipMessage>;

/// Where the network takes unprotected SIP.
Endpoint listen_address(const Config& config);

/// The SIP content of a message whose protocol is known to be SIP.
const sip::Message& sip_of(const Message& message);

/// The fields of `SipMessage::own_field`.
std::vector<FieldSpec> sip_fields();
std::vector<MessageSpec> sip_messages();

/// Where a list of routes leads, in one spelling. Nothing for an empty list.
Strings route_value(const std::vector<sip::NameAddr>& routes);

}  // namespace fakeims::support
