#pragma once

#include <functional>
#include <map>
#include <optional>

#include "modem/modem.hpp"
#include "reference/stack.hpp"

namespace fakeims::ue {

/// The reference UE's way to the P-CSCF: a PDN of each kind, or one address if it has no NAS.
class Access {
 public:
  Access(Runtime& runtime, const Surroundings& surroundings, Stack& stack);

  /// Calls back with the PDN's unprotected link, or with none if the network refuses it.
  void connect(bool emergency, const std::function<void(const std::optional<Link>&)>& then);
  const Link& ims_link() const { return ims_link_; }
  /// The unprotected link from this address; an empty one if there is none.
  Link link_at(const Address& own) const;
  /// As P-Access-Network-Info has it; empty on E-UTRA while no modem has attached.
  std::string serving_cell();
  /// Null if it has no NAS.
  Modem* modem() { return modem_ ? &*modem_ : nullptr; }

  std::function<void(bool emergency)> on_released;

 private:
  Link open(bool emergency, const Address& own, const Address& pcscf);

  Stack& stack_;
  Endpoint pcscf_;
  std::function<Broadcast()> broadcast_;
  std::optional<Broadcast> heard_;
  std::optional<Modem> modem_;
  std::map<Address, Link> links_;
  Link ims_link_;
};

}  // namespace fakeims::ue
