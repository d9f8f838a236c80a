#include "sms_delivery.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace fakeims::scscf {
namespace {

/// TR1N (TS 24.011 10).
constexpr Duration kReportTime = std::chrono::seconds(40);
constexpr Duration kLongestHeld = std::chrono::hours(1);

}  // namespace

bool SmsDelivery::has_room(const std::string& subscriber, std::size_t count) const {
  const auto found = transfers_.find(subscriber);
  const auto own = found == transfers_.end() ? 0 : found->second.size();
  return own + count <= kMaxForOne && waiting_ + count <= kMaxWaiting;
}

bool SmsDelivery::deliver(const std::string& subscriber, std::vector<Item> items) {
  if (!has_room(subscriber, items.size())) {
    host_.note(fmt::format("has no room for more short messages to {}", subscriber));
    return false;
  }
  for (auto& item : items) transfers_[subscriber].push_back({std::move(item), ++serial_});
  waiting_ += items.size();
  send_due(subscriber);
  return true;
}

Callback SmsDelivery::take_report(const std::string& subscriber, const sms::Rpdu& report) {
  auto* transfer = find(subscriber, [&](const Transfer& each) {
    return each.state == Transfer::State::sent && each.reference == report.reference;
  });
  if (transfer == nullptr) return {};
  if (report.type == sms::Rpdu::Type::ack)
    return finish(subscriber, transfer->serial, sms::kReceived);
  if (report.cause != sms::kMemoryExceeded)
    return finish(subscriber, transfer->serial, sms::kRejectedByRecipient);
  transfer->state = Transfer::State::held;
  fail_after(subscriber, *transfer, kLongestHeld, "no RP-SMMA came");
  return [this, subscriber] {
    host_.note(fmt::format("keeps a short message until {} has memory again", subscriber));
  };
}

void SmsDelivery::memory_available(const std::string& subscriber) {
  const auto found = transfers_.find(subscriber);
  if (found == transfers_.end()) return;
  for (auto& each : found->second) {
    if (each.state == Transfer::State::held) each.state = Transfer::State::queued;
  }
  send_due(subscriber);
}

SmsDelivery::Transfer* SmsDelivery::find(const std::string& subscriber,
                                         const std::function<bool(const Transfer&)>& is) {
  const auto found = transfers_.find(subscriber);
  if (found == transfers_.end()) return nullptr;
  const auto transfer = std::ranges::find_if(found->second, is);
  return transfer == found->second.end() ? nullptr : &*transfer;
}

void SmsDelivery::send_due(const std::string& subscriber) {
  const auto found = transfers_.find(subscriber);
  if (found == transfers_.end()) return;
  std::set<std::string_view> begun;
  std::vector<Callback> sends;
  for (auto& each : found->second) {
    if (begun.insert(each.item.series).second && each.state == Transfer::State::queued)
      sends.push_back(start(subscriber, found->second, each));
  }
  // An answer may come at once, and change the list.
  for (const auto& send : sends) send();
}

/// TS 34.229-1 A.7.1, A.7.5.
Callback SmsDelivery::start(const std::string& subscriber, Transfers& all, Transfer& transfer) {
  const auto is_taken = [&](const Transfer& each) {
    return each.state == Transfer::State::sent && each.reference == reference_;
  };
  ++reference_;
  while (std::ranges::any_of(all, is_taken)) ++reference_;
  transfer.reference = reference_;
  transfer.state = Transfer::State::sent;
  const auto* binding = sender_.binding_of(subscriber);
  if (binding == nullptr) {
    fail_after(subscriber, transfer, {}, "it is not registered");
    return [] {};
  }
  fail_after(subscriber, transfer, kReportTime, "no RP-ACK or RP-ERROR came");

  sms::Rpdu data{.reference = reference_, .tpdu = transfer.item.tpdu, .centre = centre_};
  const bool tells_status = data.tpdu->type == sms::Tpdu::Type::status_report;
  data.tpdu->more = tells_status || &transfer != &all.back();
  auto request = sender_.request(*binding, kGateway, transfer.item.asserted);
  if (tells_status) request.set("CSeq", "2 MESSAGE");
  request.add("Accept-Contact", "*;+g.3gpp.smsip;require;explicit")
      .add("Request-Disposition", "no-fork")
      .set_body(sms::kType, data.encode());
  return [this, subscriber, request, binding, serial = transfer.serial] {
    sender_.send(request, *binding, [this, subscriber, serial](const sip::Message& response) {
      // The report may have come although the response was lost.
      if (response.is_success() || response.status() == 408) return;
      fail(subscriber, serial, sms::kRejectedByRecipient, "it answered " + response.name());
    });
  };
}

void SmsDelivery::fail_after(const std::string& subscriber, Transfer& transfer, Duration delay,
                             const char* why) {
  transfer.timer = host_.clock().after(delay, [this, subscriber, serial = transfer.serial, why] {
    fail(subscriber, serial, sms::kNotObtainable, why);
  });
}

void SmsDelivery::fail(const std::string& subscriber, std::uint64_t serial, sms::Status status,
                       const std::string& why) {
  if (find(subscriber, [&](const Transfer& each) { return each.serial == serial; }) == nullptr)
    return;
  host_.note(fmt::format("gives up a short message to {}: {}", subscriber, why));
  finish(subscriber, serial, status)();
}

Callback SmsDelivery::finish(const std::string& subscriber, std::uint64_t serial,
                             sms::Status status) {
  auto& all = transfers_.at(subscriber);
  const auto transfer = std::ranges::find(all, serial, &Transfer::serial);
  Callback then = [this, subscriber, status, tell = std::move(transfer->item.on_status)] {
    if (tell) tell(status);
    send_due(subscriber);
  };
  all.erase(transfer);
  --waiting_;
  if (all.empty()) transfers_.erase(subscriber);
  return then;
}

}  // namespace fakeims::scscf
