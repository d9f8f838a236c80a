#include <fmt/core.h>

#include "body/location.hpp"
#include "body/multipart.hpp"
#include "ecall/blocks.hpp"
#include "ecall/msd.hpp"
#include "reference/faults.hpp"

namespace fakeims::ue {
namespace {

using enum Stage;
using Out = Outgoing&;
using Links = const OtherLinks&;

constexpr const char* kStranger = "sip:stranger@example.org";

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

void replace(Out out, const char* header, std::string_view from, std::string_view to) {
  out.message.set(header, replaced(join(out.message.lines(header)), from, to));
}

void replace_in_body(Out out, std::string_view from, std::string_view to) {
  out.message.set_body(out.message.header("Content-Type"), replaced(out.message.body(), from, to));
}

void set_param(Out out, const char* header, const char* name,
               const std::optional<std::string>& value) {
  const bool address = !iequals(header, "Via");
  out.message.set(header, sip::with_param(out.message.header(header), name, value, address));
}

/// Keeps the header's parameters.
void set_address(Out out, const char* header, const std::string& address) {
  auto pieces = sip::split_outside_quotes(out.message.header(header), ';');
  pieces.at(0) = address;
  out.message.set(header, join(pieces, ";"));
}

void set_identity(Out out, const char* header, const std::string& uri) {
  set_address(out, header, "<" + uri + ">");
}

void shift_port(Out out, const char* header) {
  replace(out, header, out.link.own_address(), Endpoint{out.link.source.address, 9}.text());
}

void shift_cseq(Out out, int by) {
  const auto& cseq = out.message.cseq();
  out.message.set("CSeq", sip::CSeq{cseq.number + by, cseq.method}.text());
}

void drop_part(Out out, const char* type) {
  auto parts = *body::parts_of(out.message);
  std::erase_if(parts, [&](const body::Part& part) { return iequals(part.type, type); });
  body::set_parts(out.message, parts);
}

void change_msd(Out out, std::string (*change)(ecall::Msd)) {
  auto parts = *body::parts_of(out.message);
  for (auto& part : parts) {
    if (iequals(part.type, ecall::kMsdType))
      part.content = change(*ecall::Msd::decode(part.content));
  }
  body::set_parts(out.message, parts);
}

std::string padded_to_141_bytes(ecall::Msd msd) {
  msd.oid = {8, 1};
  while (msd.encode().size() <= ecall::kMaxMsdSize) msd.data += 'x';
  return msd.encode();
}

void drop_location(Out out) {
  drop_part(out, body::kPidfType);
  out.message.remove("Geolocation").remove("Geolocation-Routing");
}

void sign(Out out, void (*change)(Credentials&)) {
  if (out.credentials) change(*out.credentials);
}

std::string temporary_identity(Out out) {
  return "sip:" + (out.credentials ? out.credentials->digest.username : "");
}

/// Takes another link, if there is one, and leaves the headers as they are.
void take(Out out, const Link& link) {
  if (link.source.port != 0) out.link = link;
}

void suppress(Out out, Links /*links*/) { out.suppressed = true; }

const std::vector<Stage> kEmergencyInvites{emergency_invite, anonymous_invite};

std::vector<Fault> register_faults() {
  return {
      {"register-no-sos",
       "Leaves sos out of the emergency REGISTER's Contact",
       {first_register},
       [](Out out, Links) { replace(out, "Contact", ";sos>", ">"); }},
      {"register-sos-outside-brackets",
       "Puts sos after the Contact's brackets",
       {first_register},
       [](Out out, Links) { replace(out, "Contact", ";sos>", ">;sos"); }},
      {"refresh-no-sos",
       "Leaves sos out of the refresh",
       {refresh_register},
       [](Out out, Links) { replace(out, "Contact", ";sos>", ">"); }},
      {"register-temporary-identity",
       "Registers the temporary identity for emergency",
       {first_register, answer_register, refresh_register},
       [](Out out, Links) {
         for (const char* name : {"From", "To"}) set_identity(out, name, temporary_identity(out));
       }},
      {"register-changes-identity",
       "Answers the challenge under another of its identities",
       {answer_register},
       [](Out out, Links) {
         for (const char* name : {"From", "To"}) set_identity(out, name, temporary_identity(out));
       }},
      {"register-wrong-from",
       "REGISTER's From differs from its To",
       {first_register},
       [](Out out, Links) { set_identity(out, "From", kStranger); }},
      {"register-no-from-tag",
       "REGISTER's From has no tag",
       {first_register},
       [](Out out, Links) { set_param(out, "From", "tag", std::nullopt); }},
      {"register-to-tag",
       "REGISTER's To has a tag",
       {first_register},
       [](Out out, Links) { set_param(out, "To", "tag", "1"); }},
      {"register-wrong-request-uri",
       "Sends REGISTER to the P-CSCF's address, not to the domain",
       {first_register},
       [](Out out, Links) { out.message.set_uri("sip:" + out.link.pcscf.text()); }},
      {"register-route",
       "REGISTER has a Route",
       {first_register},
       [](Out out, Links) { out.message.add("Route", out.link.route()); }},
      {"register-no-rport",
       "The unprotected REGISTER has no rport",
       {first_register},
       [](Out out, Links) { set_param(out, "Via", "rport", std::nullopt); }},
      {"register-short-expiry",
       "Asks for 3600 s",
       {first_register},
       [](Out out, Links) { out.message.set("Expires", "3600"); }},
      {"register-no-path",
       "Supported lacks path",
       {first_register},
       [](Out out, Links) { replace(out, "Supported", "path", "timer"); }},
      {"register-no-gruu",
       "Supported lacks gruu",
       {first_register},
       [](Out out, Links) { replace(out, "Supported", "gruu", "timer"); }},
      {"register-imei-check-digit",
       "The instance's last digit is not 0",
       {first_register},
       [](Out out, Links) { replace(out, "Contact", "-0>", "-7>"); }},
      {"register-no-icsi",
       "REGISTER's Contact lacks the MMTel ICSI",
       {first_register},
       [](Out out, Links) { set_param(out, "Contact", "+g.3gpp.icsi-ref", std::nullopt); }},
      {"register-no-audio",
       "REGISTER's Contact lacks audio",
       {first_register},
       [](Out out, Links) { set_param(out, "Contact", "audio", std::nullopt); }},
      {"register-no-smsip",
       "The normal REGISTER's Contact lacks +g.3gpp.smsip",
       {normal_register},
       [](Out out, Links) { set_param(out, "Contact", "+g.3gpp.smsip", std::nullopt); }},
      {"register-no-require",
       "The first REGISTER lacks Require",
       {first_register},
       [](Out out, Links) { out.message.remove("Require"); }},
      {"register-md5-only",
       "Offers only hmac-md5-96",
       {first_register, answer_register, refresh_register},
       [](Out out, Links) { replace(out, "Security-Client", "hmac-sha-1-96", "hmac-md5-96"); }},
      {"register-early-verify",
       "The first REGISTER has Security-Verify",
       {first_register},
       [](Out out, Links) {
         out.message.add("Security-Verify", out.message.header("Security-Client"));
       }},
      {"register-protected-contact",
       "The first REGISTER's Contact has the protected port",
       {first_register},
       [](Out out, Links) {
         for (const auto& offer : sip::mechanisms(out.message, "Security-Client")) {
           replace(out, "Contact", out.link.own_address(),
                   Endpoint{out.link.source.address, offer.port_s}.text());
         }
       }},
      {"register-on-normal-sa",
       "Sends the first emergency REGISTER over the normal SAs",
       {first_register},
       [](Out out, Links links) { take(out, links.normal); }},
      {"answer-unprotected",
       "Answers the challenge on the unprotected port",
       {answer_register},
       [](Out out, Links links) { take(out, links.unprotected); }},
      {"answer-from-port-s",
       "Answers the challenge from its server port",
       {answer_register},
       [](Out out, Links) { out.link.source.port = out.link.server_port; }},
      {"answer-wrong-verify",
       "Security-Verify has only the entry that it chose",
       {answer_register},
       [](Out out, Links) {
         out.message.set("Security-Verify", out.message.list("Security-Verify").at(0));
       }},
      {"answer-changes-security-client",
       "Security-Client changes after the challenge",
       {answer_register},
       [](Out out, Links) {
         out.message.set("Security-Client", out.message.list("Security-Client").at(0));
       }},
      {"answer-new-call-id",
       "Answers the challenge with a new Call-ID",
       {answer_register},
       [](Out out, Links) { out.message.set("Call-ID", "x" + out.message.call_id()); }},
      {"answer-same-cseq",
       "Answers the challenge with the same CSeq",
       {answer_register},
       [](Out out, Links) { shift_cseq(out, -1); }},
      {"answer-wrong-via-port",
       "The protected REGISTER's Via lacks port-s",
       {answer_register},
       [](Out out, Links) { shift_port(out, "Via"); }},
      {"answer-foreign-via",
       "The protected REGISTER's Via has another address",
       {answer_register},
       [](Out out, Links) { replace(out, "Via", out.link.source.address.host(), "192.0.2.1"); }},
      {"answer-wrong-contact-port",
       "The protected REGISTER's Contact lacks port-s",
       {answer_register},
       [](Out out, Links) { shift_port(out, "Contact"); }},
  };
}

std::vector<Fault> authentication_faults() {
  return {
      {"auth-wrong-username",
       "The username lacks its domain",
       {first_register},
       [](Out out, Links) {
         sign(out, [](Credentials& c) { c.digest.username.resize(c.digest.username.find('@')); });
       }},
      {"auth-wrong-realm",
       "Digests with another realm",
       {answer_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.digest.realm = "example.org"; }); }},
      {"auth-wrong-uri",
       "Digests with another uri",
       {answer_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.digest.uri = "sip:example.org"; }); }},
      {"auth-early-nonce",
       "The first REGISTER has a nonce",
       {first_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.digest.nonce = "stale"; }); }},
      {"auth-early-response",
       "The first REGISTER has a response",
       {first_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.sign = true; }); }},
      {"auth-wrong-nonce",
       "Cuts the padding off the nonce",
       {answer_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.digest.nonce.pop_back(); }); }},
      {"auth-no-opaque",
       "Does not return opaque",
       {answer_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.opaque.clear(); }); }},
      {"auth-no-qop",
       "Ignores qop",
       {answer_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.digest.qop.clear(); }); }},
      {"auth-no-cnonce",
       "Sends no cnonce",
       {answer_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.digest.cnonce.clear(); }); }},
      {"auth-nc-not-restarted",
       "Answers a new nonce with nc 2",
       {answer_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.digest.nc = "00000002"; }); }},
      {"auth-algorithm-md5",
       "Names MD5 as its algorithm",
       {answer_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.algorithm = "MD5"; }); }},
      {"auth-res-as-hex",
       "Uses RES as hex text",
       {answer_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.password = to_hex(c.password); }); }},
  };
}

std::vector<Fault> subscription_faults() {
  return {
      {"no-subscribe", "Never subscribes to the reg event", {subscribe}, suppress},
      {"subscribe-unprotected",
       "Sends SUBSCRIBE to the unprotected port",
       {subscribe},
       [](Out out, Links links) { take(out, links.unprotected); }},
      {"subscribe-no-service-route",
       "SUBSCRIBE's Route lacks the Service-Route",
       {subscribe},
       [](Out out, Links) { out.message.set("Route", out.link.route()); }},
      {"subscribe-short-expiry",
       "Subscribes for 3600 s",
       {subscribe},
       [](Out out, Links) { out.message.set("Expires", "3600"); }},
      {"subscribe-wrong-accept",
       "SUBSCRIBE accepts no reginfo",
       {subscribe},
       [](Out out, Links) { out.message.set("Accept", "application/sdp"); }},
      {"ignores-notify",
       "Does not answer the NOTIFY that ends its registration",
       {notify_answer},
       suppress},
      {"notify-answer-unprotected",
       "Answers that NOTIFY on the unprotected port",
       {notify_answer},
       [](Out out, Links links) { take(out, links.unprotected); }},
      {"notify-answer-one-via",
       "Echoes only the top Via of that NOTIFY",
       {notify_answer},
       [](Out out, Links) { out.message.set("Via", out.message.list("Via").at(0)); }},
      {"notify-answer-wrong-cseq",
       "Answers that NOTIFY with another CSeq",
       {notify_answer},
       [](Out out, Links) { shift_cseq(out, 1); }},
  };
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
      {"invite-no-location", "Sends no location although it has one", kEmergencyInvites,
       [](Out out, Links) { drop_location(out); }},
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

std::vector<Fault> ecall_faults() {
  return {
      {"ecall-no-msd", "Its eCall has no MSD", kEmergencyInvites,
       [](Out out, Links) {
         drop_part(out, ecall::kMsdType);
         out.message.remove("Call-Info");
       }},
      {"ecall-msd-141-bytes", "Its MSD has 141 bytes", kEmergencyInvites,
       [](Out out, Links) { change_msd(out, padded_to_141_bytes); }},
      {"ecall-msd-as-hex", "Sends its MSD as hex text", kEmergencyInvites,
       [](Out out, Links) {
         change_msd(out, [](ecall::Msd msd) { return to_hex(std::move(msd).encode()); });
       }},
      {"ecall-msd-required", "Its MSD is not marked as optional", kEmergencyInvites,
       [](Out out, Links) {
         replace_in_body(out, "by-reference;handling=optional", "by-reference");
       }},
      {"ecall-automatic-urn", "Calls the automatic service for a manual eCall", kEmergencyInvites,
       [](Out out, Links) {
         out.message.set_uri(replaced(out.message.uri().text, "manual", "automatic"));
         replace(out, "To", "manual", "automatic");
       }},
      {"ecall-no-control-accept", "Its eCall accepts no control block", kEmergencyInvites,
       [](Out out, Links) { replace(out, "Accept", ecall::kControlType, "text/plain"); }},
      {"ecall-no-recv-info", "Its eCall lacks Recv-Info", kEmergencyInvites,
       [](Out out, Links) { out.message.remove("Recv-Info"); }},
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
      {"bye-on-old-sa",
       "Sends the BYE over the SAs from before its refresh",
       {bye},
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

}  // namespace

std::vector<Fault> message_faults() {
  std::vector<Fault> all;
  for (const auto group : {register_faults, authentication_faults, subscription_faults,
                           invite_faults, ecall_faults, dialog_faults}) {
    for (auto& fault : group()) all.push_back(std::move(fault));
  }
  return all;
}

}  // namespace fakeims::ue
