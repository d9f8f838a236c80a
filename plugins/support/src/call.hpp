#pragma once

#include "call/session.hpp"
#include "support/calls.hpp"
#include "support/real_time_text.hpp"

namespace fakeims::support {

/// The network's end of one call with one UE.
class Calls::Call final : public call::Session {
 public:
  /// `access` is the way that the UE's signalling takes.
  Call(Calls& owner, Origin origin, const Flow& access, std::string kind);

  /// Takes the INVITE as the rule has it. False if it has refused it.
  bool begin(const Incoming& invite, const Node& rule, bool relayed = false);
  /// Gives the INVITE its offer, and sends it.
  void dial(sip::Message request, const Placing& placing);
  void continue_with(const Incoming& incoming);
  /// The request of a `send` step. False if the state of the call rules it out.
  bool send_as_ordered(const std::string& method, const Node& details);
  /// False if it has no text stream.
  bool type(std::string_view text);

  /// Its UE can be reached no more, so it waits for no answer.
  void abandon();

  /// From now on the media, the progress and the end of each go to the other.
  static void join(const CallPtr& caller, const CallPtr& callee);

  const std::string& subscriber() const { return origin_->access.subscriber; }
  const std::string& kind() const { return kind_; }
  bool is_relayed() const { return !other_.expired(); }
  /// False for a call that was refused at once.
  bool is_listed() const { return listed_; }
  Node record() const;

  Manner manner;
  /// Of an outgoing call.
  std::string call_id;
  /// An order has placed it.
  bool placed = false;
  /// False for a fork, which shares the first's.
  bool has_bearer = true;
  /// A second answerer of its INVITE, and whether that accepts it too.
  std::weak_ptr<Call> fork;
  bool fork_answers = false;

 private:
  std::string via() override;
  void complete(sip::Message& message) override;
  sip::Message transmit(sip::Message request, sip::Transactions::OnResponse on_response) override;
  void repeat_ack(const sip::Message& ack) override;
  void tell_refusal(const sip::Message& request, sip::Message& response,
                    const std::string& why) override;
  void on_progress(const sip::Message& response) override;
  void on_accepted() override;
  void on_acknowledged() override;
  void on_description() override;
  void on_end() override;

  void follow_script(sip::Message& response) const;
  void tell_epc(bool active);
  void limit_to(Duration longest);
  /// Opens the stream if need be; 0 if it cannot.
  std::uint16_t port_for(const std::string& type);
  /// The other leg's description, with this one's address and ports.
  std::string relayed_from(const Call& other);
  void pass_on(const std::string& type, Media& media);

  Calls& owner_;
  Host& host_;
  Origin origin_;
  Flow access_;
  std::string kind_;
  Time started_;
  Gauge::Share counted_;
  std::string bearer_key_;
  bool outgoing_ = false;
  /// Its second offer has only the codec of the answer.
  bool narrows_ = false;
  bool listed_ = false;
  bool answered_ = false;
  /// Of an outgoing call: the UE has answered the offer.
  bool described_ = false;
  Timer limit_;
  /// A `respond`, and the transaction that it is for.
  std::shared_ptr<const Node> script_;
  std::string scripted_;
  /// By their type.
  std::map<std::string, std::unique_ptr<Media>> streams_;
  std::unique_ptr<RealTimeText> text_;
  /// The latest request in the dialog that had an MSD.
  sip::MessagePtr msd_update_;

  /// The other leg of a relayed call.
  std::weak_ptr<Call> other_;
  bool told_of_hold_ = false;
};

}  // namespace fakeims::support
