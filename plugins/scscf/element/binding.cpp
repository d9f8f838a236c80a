#include "binding.hpp"

namespace fakeims::scscf {

support::Origin Binding::origin() const {
  auto made = std::make_shared<support::SipMessage>(
      sip::share(sip::Message::request("REGISTER", identities[0])));
  made->flow = flow;
  made->access = access;
  made->ue = made->subscriber = access.subscriber;
  return made;
}

}  // namespace fakeims::scscf
