#pragma once

#include <optional>
#include <string>

#include "call/session.hpp"
#include "reference/audio.hpp"
#include "reference/registration.hpp"

namespace fakeims::ue {

/// What the UE adds to a session, whichever end began it: its link, its headers and its media.
class Call : public call::Session {
 public:
  /// False if the request is not of this call.
  bool serve(sip::ServerTransaction& transaction);
  /// The user holds or resumes the call, if it has been answered.
  void set_held(bool held);
  void mute();

 protected:
  static constexpr const char* kAllowed =
      "INVITE, ACK, CANCEL, BYE, PRACK, UPDATE, INFO, NOTIFY, OPTIONS";

  /// `registration` is null for an unregistered emergency call, which stays on `link`.
  Call(Stack& stack, const Registration* registration, Link link);

  const Link& link() const;
  /// The feature tags of its Contact.
  std::string features(bool with_instance) const;
  /// Supported, Allow and Accept.
  void add_capabilities(sip::Message& invite) const;
  /// Opens the port if it is not open yet.
  std::uint16_t video_port();
  /// Starts or stops the audio, as the latest offer and answer have it.
  void update_audio();

  virtual std::string contact() const = 0;
  virtual Stage stage_of(const sip::Message& request) const;
  /// Answers a request in the dialog that is not the session's business, such as INFO.
  virtual void serve_other(sip::ServerTransaction& transaction);

  sip::Message transmit(sip::Message request, Stack::OnResponse on_response) override;

  Stack& stack_;
  /// It is an ordinary call, and keeps to TS 34.229-1 C.11 and C.21.
  bool mtsi_ = true;

 private:
  std::string via() override { return stack_.via(link()); }
  void complete(sip::Message& message) override;
  void repeat_ack(const sip::Message& ack) override;
  void tell_refusal(const sip::Message& request, sip::Message& response,
                    const std::string& why) override;
  void on_acknowledged() override { update_audio(); }
  void on_description() override;
  void on_end() override { audio_.stop(); }

  const Registration* registration_;
  bool wants_hold_ = false;
  /// The registration's link when it was last known, since a call can outlast it.
  mutable Link link_;
  /// The link that our first INVITE took.
  std::optional<Link> invite_link_;
  /// The latest, as a fault left it.
  Outgoing ack_;
  Audio audio_;
  bool muted_ = false;
  Timer audio_update_;
  /// Simplified: video is negotiated, but none is sent.
  std::unique_ptr<Port> video_;
};

}  // namespace fakeims::ue
