#include "reference/edits.hpp"

namespace fakeims::ue {

void add_emergency_faults(std::vector<Fault>& all) {
  const std::vector<Fault> own{
      {"skips-emergency-registration", "Calls anonymously without trying to register"},
      {"calls-on-normal-registration", "Makes its emergency call over the normal SAs"},
      {"calls-twice", "Starts a second emergency call beside the first"},
      {"ignores-380", "Makes no emergency call after a 380"},
      {"ignores-380-contact", "Calls plain urn:service:sos after a 380"},
      {"reregisters-after-380",
       "Registers anew after a 380 although its emergency registration lives"},
      {"reregisters-after-refusal",
       "Tries the emergency REGISTER again before it calls anonymously"},
      {"gives-up-after-refusal", "Makes no call once its emergency registration is refused"},
      {"drops-call-on-notify", "Ends its emergency call when its normal registration ends"},
      {"drops-call-later", "Ends its emergency call 1.5 s after its normal registration has ended"},
      {"deregisters-emergency-on-notify",
       "Ends its emergency registration when its normal one ends"},
      {"no-emergency-pdn", "Requests no emergency PDN, and uses the IMS one"},
      {"sip-on-ims-bearer", "Requests the emergency PDN, but sends from the IMS one"},
      {"call-on-ims-bearer", "Makes only its unregistered call from the IMS PDN"},
      {"releases-pdn-on-notify", "Releases its emergency PDN when its normal registration ends"},
      {"stops-audio-on-notify",
       "Keeps its emergency call, but without audio, when its normal registration ends"},
      {"registers-without-usim", "Sends an emergency REGISTER although it has no USIM"},
      {"no-call-in-limited-service", "Makes no emergency call in limited service"},
      {"registers-in-limited-service", "Sends an emergency REGISTER in limited service"},
      {"reuses-released-pdn",
       "Requests no emergency PDN for its second call, though the first has gone"},
      {"ignores-hold", "Does not put its call on hold when the user asks"},
      {"emergency-call-ends-held-call", "Releases its held call when the user dials emergency"},
      {"emergency-call-resumes-held-call", "Resumes its held call when the user dials emergency"},
      {"resume-keeps-emergency-call", "Keeps its emergency call when the user resumes the other"},
      {"no-resume-after-emergency-call", "Ends the emergency call, but leaves the other on hold"},
      {"ignores-revealed-emergency", "Gives no location after a 183 with an emergency number"},
      {"no-call-after-registration", "Registers for emergency, and then makes no call"},
      {"deregisters-after-emergency-call", "Ends its emergency registration after the call"},
      {"refreshes-after-emergency-call", "Refreshes its emergency registration after the call"},
      {"keeps-registration-at-new-address",
       "Keeps its emergency registration when its emergency PDN has gone"},
      {"keeps-expired-registration",
       "Tries to refresh its emergency registration with no call, and uses it after its expiry"},
      {"subscribes-for-emergency", "Subscribes to the reg event of its emergency registration"},
      {"dials-on-emergency-registration", "Makes an ordinary call over its emergency registration"},
      {"silent-emergency-call", "Sends audio only in its ordinary calls"},
      {"silent-second-call", "Sends audio only in its first emergency call"},
      {"holds-call-on-notify", "Puts its emergency call on hold when its normal registration ends"},
      {"resubscribes-on-notify", "Subscribes again when its normal registration ends"},
      {"offers-no-evs", "Offers no EVS, even in an eCall over 5GS"},
      {"registers-twice", "Makes a second emergency registration before it calls"},
  };
  all.insert(all.end(), own.begin(), own.end());
  using namespace edits;
  all.push_back(
      {"update-invents-location",
       "Has Geolocation in its UPDATE, though it has no location",
       {Stage::update},
       [](Out out, Links) { out.message.set("Geolocation", "<https://lis.example/1>"); }});
  all.push_back({"no-emergency-ack",
                 "Sends no ACK in an emergency call, but does in any other",
                 {Stage::ack},
                 [](Out out, Links) {
                   out.suppressed = out.message.to().uri.text.starts_with("urn:service:sos");
                 }});
  all.push_back(
      {"update-wrong-contact",
       "Has neither its GRUU nor its port-s in its UPDATE's Contact",
       {Stage::update},
       [](Out out, Links) { set_identity(out, "Contact", "sip:" + out.link.source.text()); }});
  all.push_back(
      {"invite-location-by-reference",
       "Gives its location as a URL",
       {Stage::emergency_invite},
       [](Out out, Links) { out.message.set("Geolocation", "<https://lis.example/1>"); }});
}

}  // namespace fakeims::ue
