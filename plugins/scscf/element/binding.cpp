#include "binding.hpp"

namespace fakeims::scscf {

support::Origin way_to_ue(const Flow& flow, const support::Access& access) {
  auto made = std::make_shared<support::SipMessage>(
      sip::share(sip::Message::request("REGISTER", concat({"sip:", support::kScscfHost}))));
  made->flow = flow;
  made->access = access;
  made->ue = made->subscriber = access.subscriber;
  return made;
}

support::Origin Binding::origin() const { return way_to_ue(flow, access); }

bool Binding::takes_sms() const { return sip::Params::parse(contact()).has("+g.3gpp.smsip"); }

Contacts Binding::contacts() const {
  Contacts all{{std::string(contact()), std::string(contact_uri()), expires}};
  all.insert(all.end(), spare.begin(), spare.end());
  return all;
}

}  // namespace fakeims::scscf
