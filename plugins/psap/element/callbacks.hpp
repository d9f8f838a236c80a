#pragma once

#include <element_only.hpp>

#include <map>

#include "sip/dialog.hpp"
#include "support/media.hpp"
#include "support/records.hpp"
#include "support/sip_endpoint.hpp"

namespace fakeims::psap {

/// The calls that the PSAP makes to a UE (RFC 7090). Its requests go by the S-CSCF, which knows
/// where the subscriber is.
class Callbacks {
 public:
  static constexpr std::size_t kMaxCalls = 100;

  explicit Callbacks(Host& host);

  /// False if the subscriber is not registered, or there are too many callbacks.
  bool place(const std::string& subscriber);
  /// False if the message is of no callback.
  bool receive(const support::SipMessagePtr& message, const Node& rule);
  bool hang_up(const std::string& subscriber);
  void add_records(const Query& query, std::vector<Node>& records) const;

 private:
  struct Call {
    support::Origin origin;
    sip::Message invite;
    Time started;
    Gauge::Share counted;
    std::unique_ptr<support::Media> media;
    /// Set once the UE has answered.
    std::optional<sip::Dialog> dialog;
    sip::MessagePtr ack;
    bool proceeding = false;
    bool cancelled = false;
    Timer limit;
  };

  void forward(const support::SipMessagePtr& message, Callback departed);
  void on_response(const sip::Message& response);
  void release(const std::string& call_id);
  void forget(const std::string& call_id);
  Node record_of(const Call& call) const;
  std::string description(const Call& call) const;

  Host& host_;
  support::SipEndpoint endpoint_;
  Gauge gauge_;
  /// By Call-ID.
  std::map<std::string, Call> calls_;
  support::EndedCalls ended_;
};

}  // namespace fakeims::psap
