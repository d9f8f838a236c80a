#include "body/location.hpp"
#include "reference/edits.hpp"
#include "sdp/edits.hpp"

namespace fakeims::ue {
namespace {

using namespace edits;
using enum Stage;

void drop_location(Out out) {
  drop_part(out, body::kPidfType);
  out.message.remove("Geolocation").remove("Geolocation-Routing");
}

std::vector<Fault> invite_faults() {
  return {
      {"dials-wrong-number",
       "Calls another number than the one dialled",
       {ordinary_invite},
       [](Out out, Links) {
         out.message.set_uri(replaced(out.message.uri().text, ":+", ":+9"));
         replace(out, "To", ":+", ":+9");
       }},
      {"invite-no-user-phone",
       "Puts a number into a SIP URI without user=phone",
       {ordinary_invite},
       [](Out out, Links) {
         out.message.set_uri(replaced(out.message.uri().text, ";user=phone", ""));
       }},
      {"invite-no-gruu",
       "An ordinary INVITE's Contact is not the public GRUU",
       {ordinary_invite},
       [](Out out, Links) { set_identity(out, "Contact", "sip:" + out.link.own_address()); }},
      {"named-from",
       "The unregistered INVITE's From names the user",
       {anonymous_invite},
       [](Out out, Links) { set_address(out, "From", R"("Alice" <sip:alice@example.org>)"); }},
      {"invite-wrong-from",
       "A registered INVITE's From is not its identity",
       {emergency_invite},
       [](Out out, Links) { set_identity(out, "From", kStranger); }},
      {"invite-no-preferred-identity",
       "Leaves out P-Preferred-Identity",
       {emergency_invite},
       [](Out out, Links) { out.message.remove("P-Preferred-Identity"); }},
      {"invite-dials-112",
       "Calls tel:112 in place of the service URN",
       {anonymous_invite},
       [](Out out, Links) {
         out.message.set_uri("tel:112");
         set_identity(out, "To", "tel:112");
       }},
      {"invite-wrong-to", "An emergency INVITE's To is tel:112", kEmergencyInvites,
       [](Out out, Links) { set_identity(out, "To", "tel:112"); }},
      {"invite-service-route", "Routes an emergency INVITE through the S-CSCF", kEmergencyInvites,
       [](Out out, Links) { out.message.add("Route", "<sip:scscf.3gpp.org;lr>"); }},
      {"anonymous-call-protected",
       "Sends its unregistered call over the normal SAs",
       {anonymous_invite, ack, bye},
       [](Out out, Links links) { take(out, links.normal); }},
      {"invite-unprotected",
       "Sends the registered emergency INVITE to the unprotected port",
       {emergency_invite},
       [](Out out, Links links) { take(out, links.unprotected); }},
      {"invite-from-protected-port",
       "Sends the unregistered INVITE from a protected port",
       {anonymous_invite},
       [](Out out, Links links) { out.link.source = links.normal.source; }},
      {"invite-no-verify",
       "A registered INVITE lacks Security-Verify",
       {emergency_invite},
       [](Out out, Links) { out.message.remove("Security-Verify"); }},
      {"invite-no-proxy-require",
       "A registered INVITE lacks Proxy-Require",
       {emergency_invite},
       [](Out out, Links) { out.message.remove("Proxy-Require"); }},
      {"invite-keeps-require",
       "The unregistered INVITE requires sec-agree",
       {anonymous_invite},
       [](Out out, Links) { out.message.add("Require", "sec-agree"); }},
      {"invite-keeps-proxy-require",
       "The unregistered INVITE has Proxy-Require",
       {anonymous_invite},
       [](Out out, Links) { out.message.add("Proxy-Require", "sec-agree"); }},
      {"invite-keeps-verify",
       "The unregistered INVITE has Security-Verify",
       {anonymous_invite},
       [](Out out, Links links) {
         out.message.add("Security-Verify", links.normal.security_verify);
       }},
      {"invite-no-rport",
       "The unregistered INVITE has no rport",
       {anonymous_invite},
       [](Out out, Links) { set_param(out, "Via", "rport", std::nullopt); }},
      {"invite-wrong-contact-port", "An emergency INVITE's Contact has another port",
       kEmergencyInvites, [](Out out, Links) { shift_port(out, "Contact"); }},
      {"invite-contact-name",
       "The unregistered INVITE's Contact has a host name",
       {anonymous_invite},
       [](Out out, Links) {
         replace(out, "Contact", out.link.source.address.host(), "ue.invalid");
       }},
      {"invite-no-instance",
       "The unregistered INVITE lacks the IMEI",
       {anonymous_invite},
       [](Out out, Links) { set_param(out, "Contact", "+sip.instance", std::nullopt); }},
      {"invite-no-100rel", "Supported lacks 100rel", kEmergencyInvites,
       [](Out out, Links) { out.message.remove("Supported"); }},
      {"invite-no-accept", "Accept lacks the ims-3gpp body", kEmergencyInvites,
       [](Out out, Links) { replace(out, "Accept", "application/3gpp-ims+xml", "text/plain"); }},
      {"invite-no-access-network", "Leaves out P-Access-Network-Info", kEmergencyInvites,
       [](Out out, Links) { out.message.remove("P-Access-Network-Info"); }},
      {"invite-lte-cell",
       "Names an LTE cell in its INVITE, whatever its access",
       {emergency_invite, anonymous_invite, ordinary_invite},
       [](Out out, Links) {
         out.message.set("P-Access-Network-Info",
                         "3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101");
       }},
      {"invite-nr-cell",
       "Names an NR cell in its INVITE, whatever its access",
       {emergency_invite, anonymous_invite, ordinary_invite},
       [](Out out, Links) {
         out.message.set("P-Access-Network-Info",
                         "3GPP-NR-FDD;utran-cell-id-3gpp=00101000001000004001");
       }},
      {"invite-no-location", "Sends no location although it has one", kEmergencyInvites,
       [](Out out, Links) { drop_location(out); }},
      {"invents-location", "Refers to a location although it has none", kEmergencyInvites,
       [](Out out, Links) { out.message.set("Geolocation", "<https://ue.invalid/location>"); }},
      {"invite-no-geolocation-routing", "Leaves out Geolocation-Routing", kEmergencyInvites,
       [](Out out, Links) { out.message.remove("Geolocation-Routing"); }},
      {"invite-no-usage-rules", "Its PIDF-LO lacks usage-rules", kEmergencyInvites,
       [](Out out, Links) { replace_in_body(out, "usage-rules", "note"); }},
      {"invite-multipart-related", "Its body is multipart/related", kEmergencyInvites,
       [](Out out, Links) { replace(out, "Content-Type", "mixed", "related"); }},
      {"sdp-no-time", "Its offer lacks t=", kEmergencyInvites,
       [](Out out, Links) { replace_in_body(out, "t=0 0\r\n", ""); }},
      {"sdp-no-amr", "Offers neither AMR nor AMR-WB", kEmergencyInvites,
       [](Out out, Links) {
         replace_in_body(out, "AMR-WB/", "EVS/");
         replace_in_body(out, "AMR/", "PCMA/");
       }},
      {"offers-amr-alone", "Its emergency call offers AMR, and no better codec", kEmergencyInvites,
       [](Out out, Links) {
         auto parts = *body::parts_of(out.message);
         auto sections = sdp::sections_of(parts.at(0).content);
         sdp::set_formats(sections.at(1), {"115", "121"});
         parts[0].content = sdp::text_of(sections);
         body::set_parts(out.message, parts);
       }},
      {"sdp-no-bandwidth", "Its offer lacks b=AS", kEmergencyInvites,
       [](Out out, Links) { replace_in_body(out, "b=AS:41\r\n", ""); }},
      {"old-branch", "Its branch lacks the cookie of RFC 3261", kEmergencyInvites,
       [](Out out, Links) { replace(out, "Via", "z9hG4bK", "z9hg4bk"); }},
      {"reuses-branch",
       "Both emergency REGISTERs have one branch",
       {first_register, answer_register},
       [](Out out, Links) { set_param(out, "Via", "branch", "z9hG4bK1"); }},
      {"wrong-via-transport",
       "Its Via names another transport",
       {first_register},
       [](Out out, Links) { replace(out, "Via", "/" + out.message.via().transport, "/SCTP"); }},
      {"no-max-forwards", "Leaves out Max-Forwards", kEmergencyInvites,
       [](Out out, Links) { out.message.remove("Max-Forwards"); }},
      {"short-content-length", "Content-Length is 2 bytes short", kEmergencyInvites,
       [](Out out, Links) {
         out.message.set("Content-Length", std::to_string(out.message.body().size() - 2));
       }},
  };
}

std::vector<Fault> dialog_faults() {
  return {
      {"no-ack-380", "Does not acknowledge a failure response", {failure_ack}, suppress},
      {"ack-380-new-branch",
       "Acknowledges a failure response with a new branch",
       {failure_ack},
       [](Out out, Links) { replace(out, "Via", "z9hG4bK", "z9hG4bKx"); }},
      {"no-prack", "Sends no PRACK", {prack}, suppress},
      {"prack-wrong-rack",
       "Its RAck names another response",
       {prack},
       [](Out out, Links) { out.message.set("RAck", "1" + out.message.header("RAck")); }},
      {"prack-no-route",
       "The PRACK has no Route",
       {prack},
       [](Out out, Links) { out.message.remove("Route"); }},
      {"no-update", "Never reports that its resources are ready", {update}, suppress},
      {"update-no-verify",
       "The UPDATE lacks Security-Verify",
       {update},
       [](Out out, Links) { out.message.remove("Security-Verify"); }},
      {"no-ack", "Does not acknowledge the 200", {ack}, suppress},
      {"ack-to-service",
       "Sends the ACK to the service URN",
       {ack},
       [](Out out, Links) { out.message.set_uri(out.message.to().uri.text); }},
      {"ack-no-route",
       "The ACK has no Route",
       {ack},
       [](Out out, Links) { out.message.remove("Route"); }},
      {"ack-next-cseq",
       "The ACK has the next CSeq",
       {ack},
       [](Out out, Links) { shift_cseq(out, 1); }},
      {"ack-on-normal-sa",
       "Sends the ACK over the normal SAs",
       {ack},
       [](Out out, Links links) { take(out, links.normal); }},
      {"ack-named-from",
       "The ACK's From has the user's name",
       {ack},
       [](Out out, Links) { replace(out, "From", "Anonymous", "Alice"); }},
      {"ignores-bye", "Does not answer the network's BYE", {bye_answer}, suppress},
      {"callback-no-record-route",
       "Its answer to a call lacks Record-Route",
       {invite_answer},
       [](Out out, Links) { out.message.remove("Record-Route"); }},
      {"callback-unoffered-codec",
       "Answers a call with a codec that was not offered",
       {invite_answer},
       [](Out out, Links) {
         if (out.message.is_success()) replace_in_body(out, "AMR-WB/", "speex/");
       }},
      {"no-bye", "Never hangs up", {bye}, suppress},
      {"bye-on-normal-sa",
       "Sends the BYE over the normal SAs",
       {bye},
       [](Out out, Links links) {
         take(out, links.normal);
         if (out.message.has("Security-Verify"))
           out.message.set("Security-Verify", links.normal.security_verify);
       }},
      {"bye-from-protected-port",
       "Sends the unregistered BYE from a protected port",
       {bye},
       [](Out out, Links links) { out.link.source = links.normal.source; }},
      {"bye-plain",
       "Sends its BYE plain, on SAs that have carried ESP",
       {Stage::bye},
       [](Out out, Links) { out.link.esp = nullptr; }},
      {"bye-on-old-sa",
       "Sends the BYE over the SAs from before its refresh",
       {bye},
       [](Out out, Links links) { take(out, links.old_emergency); }},
      {"stays-on-old-sa",
       "Sends its BYEs, refreshes and calls over the SAs from before a refresh",
       {bye, refresh_register, emergency_invite},
       [](Out out, Links links) { take(out, links.old_emergency); }},
      {"bye-old-verify",
       "The BYE has the Security-Verify from before its refresh",
       {bye},
       [](Out out, Links links) {
         out.message.set("Security-Verify", links.old_emergency.security_verify);
       }},
      {"bye-keeps-verify",
       "The unregistered BYE has Security-Verify",
       {bye},
       [](Out out, Links links) {
         out.message.set("Security-Verify", links.normal.security_verify);
       }},
      {"bye-named-from",
       "The BYE's From has the user's name",
       {bye},
       [](Out out, Links) { replace(out, "From", "Anonymous", "Alice"); }},
      {"bye-wrong-from",
       "The BYE's From has another URI",
       {bye},
       [](Out out, Links) { set_identity(out, "From", kStranger); }},
      {"bye-wrong-to",
       "The BYE's To has another URI",
       {bye},
       [](Out out, Links) { set_identity(out, "To", kStranger); }},
      {"bye-new-from-tag",
       "The BYE has a new From tag",
       {bye},
       [](Out out, Links) { set_param(out, "From", "tag", "1"); }},
      {"bye-no-to-tag",
       "The BYE has no To tag",
       {bye},
       [](Out out, Links) { set_param(out, "To", "tag", std::nullopt); }},
      {"bye-new-call-id",
       "The BYE has a new Call-ID",
       {bye},
       [](Out out, Links) { out.message.set("Call-ID", "x" + out.message.call_id()); }},
      {"bye-skips-cseq", "The BYE skips a CSeq", {bye}, [](Out out, Links) { shift_cseq(out, 1); }},
      {"bye-to-service",
       "Sends the BYE to the service URN",
       {bye},
       [](Out out, Links) { out.message.set_uri(out.message.to().uri.text); }},
      {"bye-route-not-reversed",
       "The BYE's Route is in the order of Record-Route",
       {bye},
       [](Out out, Links) {
         const auto routes = out.message.list("Route");
         out.message.set_list("Route", {routes.rbegin(), routes.rend()});
       }},
      {"bye-wrong-via-port",
       "The BYE's Via has another port than the INVITE's",
       {bye},
       [](Out out, Links) { shift_port(out, "Via"); }},
  };
}

std::vector<Fault> call_conduct_faults() {
  return {
      {"wrong-payload-type", "Sends RTP with a payload type that was not agreed"},
      {"cancels-slow-call", "Cancels a call that has no answer after 1.5 s"},
      {"acks-only-once", "Does not acknowledge a 200 that comes again"},
      {"never-retransmits", "Sends each request only once over UDP"},
      {"drops-call-on-close", "Ends its call when a TCP connection closes"},
      {"refuses-callback", "Answers the PSAP's callback with 486"},
  };
}

}  // namespace

void add_call_faults(std::vector<Fault>& all) {
  for (const auto group : {invite_faults, dialog_faults, call_conduct_faults}) {
    for (auto& fault : group()) all.push_back(std::move(fault));
  }
}

}  // namespace fakeims::ue
