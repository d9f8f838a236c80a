#pragma once

#include <element_only.hpp>

#include <functional>

#include "downlink.hpp"
#include "gateway.hpp"

namespace fakeims::packet_core {

/// What the cells say of themselves, as the scenario and the configuration have it.
struct Broadcast {
  std::string plmn;
  /// There is an NR cell, and the UE is to prefer it.
  bool nr = false;
  bool emergency = true;
  bool ecall = true;
  bool cs_cell = true;
};

/// The NAS link with its cells and UEs, which stands for the radio networks. The EPC holds it, and
/// the 5GC joins it when the first 5GS message comes.
class Link {
 public:
  /// Opens the port. Throws StartError.
  explicit Link(Host& host);

  Port& port() { return *port_; }
  Gateway& gateway() { return gateway_; }
  /// That of the element that holds the link.
  Downlink& downlink() { return downlink_; }
  /// From now on 5GS messages come to this element, and it answers those that cannot be read.
  void join(Host& host, Downlink& downlink);

  /// The UE that a message is from or for; null if it has gone.
  Context* ue_of(const Message& message);
  /// Calls `act` for each UE that an order is about. False if it did nothing to any.
  bool for_each(const Order& order, const std::function<bool(Context&)>& act);

  /// What a UE learns by listening alone.
  Broadcast broadcast() const;
  /// What this UE would read now.
  Broadcast broadcast(const Context& ue);
  void send_cell_information(Context& ue);
  /// The PLMN that a rule's `plmn` names.
  std::string plmn(const Node& rule) const;

 private:
  std::unique_ptr<Port> open();
  void read(const Flow& flow, std::string_view bytes);
  Broadcast broadcast_in(const Message& information) const;

  Host& host_;
  std::unique_ptr<Port> port_;
  Downlink downlink_{host_, *port_};
  Host* nr_host_ = nullptr;
  Downlink* nr_downlink_ = nullptr;
  /// Its indexes have to outlive the contexts.
  Gateway gateway_{host_};
  std::map<Endpoint, Context> contexts_;
  Recent<bool> numbered_;
  std::uint64_t serial_ = 0;
};

/// Asks the 5GC, over the bus, to join the link.
class NgSetup final : public Message {
 public:
  explicit NgSetup(Link& offered) : link(&offered) {
    protocol = "ngap";
    name = "NG setup";
  }

  Link* link;
};

}  // namespace fakeims::packet_core
