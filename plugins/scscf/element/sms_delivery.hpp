#pragma once

#include <element_only.hpp>

#include <functional>
#include <list>
#include <map>
#include <string>

#include "message_sender.hpp"
#include "sms/rpdu.hpp"

namespace fakeims::scscf {

inline const std::string kGateway = concat({"sip:ipsmgw@", support::kScscfHost});

/// Brings short messages to UEs, and waits for their reports (TS 24.341 5.3.3.4, TS 24.011 6.3).
class SmsDelivery {
 public:
  /// Each of a subscriber's then has an RP reference of its own.
  static constexpr std::size_t kMaxForOne = 255;
  static constexpr std::size_t kMaxWaiting = 100'000;

  using OnStatus = std::function<void(sms::Status)>;

  struct Item {
    sms::Tpdu tpdu;
    /// Those of one series go one after the other.
    std::string series;
    /// May be empty.
    OnStatus on_status;
    /// Where the UE is to send its report.
    std::string asserted = kGateway;
  };

  SmsDelivery(Host& host, MessageSender& sender, sms::Number centre)
      : host_(host), sender_(sender), centre_(std::move(centre)) {}

  bool has_room(const std::string& subscriber, std::size_t count) const;
  /// False, with a note, if there is no room for them.
  bool deliver(const std::string& subscriber, std::vector<Item> items);
  /// A UE's RP-ACK or RP-ERROR. What is returned goes on with the next message; it is empty if no
  /// message awaits this report.
  Callback take_report(const std::string& subscriber, const sms::Rpdu& report);
  /// RP-SMMA: what was refused for lack of memory goes again.
  void memory_available(const std::string& subscriber);

 private:
  struct Transfer {
    enum class State { queued, sent, held };

    Item item;
    std::uint64_t serial = 0;
    State state = State::queued;
    std::uint8_t reference = 0;
    Timer timer;
  };
  using Transfers = std::list<Transfer>;

  Transfer* find(const std::string& subscriber, const std::function<bool(const Transfer&)>& is);
  void send_due(const std::string& subscriber);
  Callback start(const std::string& subscriber, Transfers& all, Transfer& transfer);
  void fail_after(const std::string& subscriber, Transfer& transfer, Duration delay,
                  const char* why);
  void fail(const std::string& subscriber, std::uint64_t serial, sms::Status status,
            const std::string& why);
  /// Forgets it. What is returned tells its status, and sends the next.
  Callback finish(const std::string& subscriber, std::uint64_t serial, sms::Status status);

  Host& host_;
  MessageSender& sender_;
  sms::Number centre_;
  std::map<std::string, Transfers> transfers_;
  std::size_t waiting_ = 0;
  std::uint64_t serial_ = 0;
  /// Far from where a UE starts counting, so that one which reports with its own number shows.
  std::uint8_t reference_ = 100;
};

}  // namespace fakeims::scscf
