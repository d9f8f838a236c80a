#pragma once

#include <element_only.hpp>

#include <string>

#include "fakeims/base/recent.hpp"
#include "sms_delivery.hpp"

namespace fakeims::scscf {

/// Its settings, behaviours and action.
void describe_messages(Description& description);

/// Serves MESSAGE: the IP-SM-GW and the service centre of TS 24.341 in one, and a relay between
/// subscribers for any other content.
class MessageCentre {
 public:
  MessageCentre(Host& host, support::SipEndpoint& endpoint, const Registrar& registrar);

  /// A MESSAGE outside a dialog, from a registered subscriber.
  void on_message(const support::Incoming& incoming, const Node& rule);
  /// Sends a text to the subscriber, or to all who are registered. False if it went to none.
  bool send_text(const std::string& subscriber, const std::string& text);

 private:
  using OnStatus = SmsDelivery::OnStatus;

  /// The parts of a concatenated message so far, and who waits to hear what became of each.
  struct Collected {
    sms::Reassembly parts;
    std::map<unsigned, OnStatus> waiting;
  };

  void on_sms(const support::Incoming& incoming, const sms::Decoded& decoded, const Node& rule);
  void on_report(const support::Incoming& incoming, const sms::Decoded& decoded);
  void on_submit(const support::Incoming& incoming, const sms::Rpdu& data, const Node& rule);
  /// 202, and then the report in a request of its own. `then` follows once that is answered.
  void answer(const support::Incoming& incoming, const sms::Rpdu& report, Callback then = {});
  void pass_on(const std::string& sender, const std::string& recipient, const sms::Tpdu& submit,
               OnStatus on_status);
  void relay(const support::Incoming& incoming, const std::string& recipient);
  bool send_as_sms(const std::string& recipient, const sms::Number& from, const std::string& text,
                   OnStatus on_status);
  void send_as_is(const std::string& recipient, const std::string& from, const char* type,
                  std::string content, OnStatus on_status);

  sms::Number number_of(const std::string& subscriber) const;
  sms::Bytes timestamp();

  Host& host_;
  support::SipEndpoint& endpoint_;
  const Registrar& registrar_;
  const ims::Directory& directory_;
  sms::Number own_sender_;
  bool wide_references_;
  MessageSender sender_;
  SmsDelivery delivery_;
  Recent<Collected> collected_;
  unsigned texts_sent_ = 0;
};

}  // namespace fakeims::scscf
