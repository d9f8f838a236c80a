#include "downlink.hpp"

namespace fakeims::packet_core {

support::NasMessagePtr Downlink::draft(const Context& ue, const std::string& name) {
  return draft(ue, nas::Pdu{name});
}

support::NasMessagePtr Downlink::draft(const Context& ue, nas::Pdu pdu) {
  auto message = ue.last->reply(std::move(pdu), host_.name() + " " + std::to_string(++serial_));
  message->cell = cell_ != 0 ? cell_ : ue.cell;
  return message;
}

void Downlink::send(Context& ue, const support::NasMessagePtr& message) {
  ue.unanswered.clear();
  // One that is sent again is in the trace, where other threads read it.
  if (message->bytes.empty()) message->bytes = nas::wrap(message->pdu, false, message->cell);
  host_.send_to_ue(
      message, [this, message] { port_.send(message->flow.value_or(Flow{}), message->bytes); }, {});
}

void Downlink::insist(Context& ue, const support::NasMessagePtr& message, Timer& timer,
                      Duration interval, const Callback& give_up, int tries) {
  timer = host_.clock().after(interval, [=, this, &ue, &timer] {
    if (tries > 1) return insist(ue, message, timer, interval, give_up, tries - 1);
    host_.note("gives up: the UE never answered " + message->name);
    give_up();
  });
  send(ue, message);
}

}  // namespace fakeims::packet_core
