#pragma once

#include <functional>
#include <optional>
#include <string>

#include "reference/stack.hpp"

namespace fakeims::ue {

/// The UE's normal or emergency registration (TS 24.229 5.1.1, 5.1.6.2).
class Registration {
 public:
  /// Takes the final response that ended an attempt.
  using OnResult = std::function<void(const sip::Message&)>;

  /// `usim_sqn` is the highest SQN that the USIM has accepted, which both registrations share.
  Registration(Stack& stack, bool emergency, std::uint64_t& usim_sqn)
      : stack_(stack), emergency_(emergency), usim_sqn_(usim_sqn) {}

  /// An initial registration, from the unprotected link.
  void start(const Link& unprotected, std::string identity, OnResult on_result);
  void refresh();
  void deregister();
  /// Refreshes sooner where a NOTIFY shortens the binding (TS 24.229 5.1.1.5A).
  void follow(const sip::Message& notify);
  /// Forgets the binding. The ports stay for a while.
  void end();

  bool in_progress() const { return static_cast<bool>(on_result_); }
  bool registered() const { return registered_; }
  /// The link for new requests.
  const Link& link() const { return current_ ? *current_ : unprotected_; }
  Link old_link() const { return old_.value_or(Link{}); }
  /// The protected link that a packet came on, if it is one of this registration's.
  std::optional<Link> link_of(const Flow& flow) const;

  const std::string& contact_uri() const { return contact_uri_; }
  const Strings& associated() const { return associated_; }
  const Strings& service_route() const { return service_route_; }
  const std::string& path() const { return path_; }
  const std::string& public_gruu() const { return public_gruu_; }

  /// Asked when a refresh is due.
  std::function<bool()> wants_refresh;

 private:
  bool uses_aka() const { return !giba_ && stack_.subscriber().auth == ims::Auth::aka; }
  void use_giba();
  void refresh_within(Duration granted);
  void renew_offer();
  void send(Stage stage, const Link& link);
  void on_response(const sip::Message& response);
  bool answer_challenge(const sip::Message& challenge);
  bool answer_aka(const sip::Message& challenge);
  AssociationsPtr protect(sip::Agreement agreement, esp::Keys keys);
  bool retry(const sip::Message& failure);
  void accept(const sip::Message& success);
  void retire(std::optional<Link>& link);

  Stack& stack_;
  bool emergency_;
  std::uint64_t& usim_sqn_;
  OnResult on_result_;

  Link unprotected_;
  std::optional<Link> temporary_;
  std::optional<Link> current_;
  std::optional<Link> old_;
  sip::Mechanism offer_;
  std::vector<sip::Mechanism> offered_;
  /// Holds the identity, From tag and Call-ID of every REGISTER.
  sip::Message first_;
  std::uint32_t sequence_ = 0;
  std::uint32_t asked_expiry_ = 0;
  Credentials credentials_;
  std::uint32_t nonce_count_ = 0;
  int retries_ = 0;
  bool giba_ = false;

  bool registered_ = false;
  std::optional<Duration> first_granted_;
  std::string contact_uri_;
  Strings associated_;
  Strings service_route_;
  std::string path_;
  std::string public_gruu_;
  Timer next_request_;
  Timer expiry_;
};

}  // namespace fakeims::ue
