#include "aka/crypto.hpp"
#include "reference/edits.hpp"

namespace fakeims::ue {
namespace {

using namespace edits;
using enum Stage;

void sign(Out out, void (*change)(Credentials&)) {
  if (out.credentials) change(*out.credentials);
}

std::string temporary_identity(Out out) {
  return "sip:" + (out.credentials ? out.credentials->digest.username : "");
}

std::vector<Fault> register_faults() {
  return {
      {"no-emergency-register", "Never sends its emergency REGISTER", {first_register}, suppress},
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
      {"auth-res-cut-at-zero",
       "Takes RES for a C string, which ends at its first zero byte",
       {answer_register},
       [](Out out, Links) {
         sign(out,
              [](Credentials& c) { c.password = c.password.substr(0, c.password.find('\0')); });
       }},
      {"auts-as-hex",
       "Sends AUTS as hex text",
       {report_register},
       [](Out out, Links) {
         sign(out, [](Credentials& c) {
           c.digest.auts = to_hex(aka::from_base64(c.digest.auts).value_or(""));
         });
       }},
      {"mac-failure-with-response",
       "Reports a wrong MAC with a response",
       {report_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.sign = true; }); }},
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
       "Answers the NOTIFY that ends its registration on the unprotected port",
       {notify_answer},
       [](Out out, Links links) { take(out, links.unprotected); }},
      {"notify-answer-one-via",
       "Echoes only the top Via of the NOTIFY that ends its registration",
       {notify_answer},
       [](Out out, Links) { out.message.set("Via", out.message.list("Via").at(0)); }},
      {"notify-answer-wrong-cseq",
       "Answers the NOTIFY that ends its registration with another CSeq",
       {notify_answer},
       [](Out out, Links) { shift_cseq(out, 1); }},
  };
}

bool is_deregistration(Out out) { return out.message.expires() == 0U; }

/// A normal REGISTER that neither begins a registration, answers its first challenge, nor ends it.
bool is_normal_refresh(Out out) {
  const bool repeats_nonce =
      out.credentials && !contains({"", "00000001"}, out.credentials->digest.nc);
  return repeats_nonce && !is_deregistration(out);
}

std::vector<Fault> normal_registration_faults() {
  return {
      {"normal-wrong-username",
       "The username of its first normal REGISTER lacks its domain",
       {normal_register},
       [](Out out, Links) {
         if (out.link.agreement) return;
         sign(out, [](Credentials& c) { c.digest.username.resize(c.digest.username.find('@')); });
       }},
      {"normal-short-expiry",
       "Asks for a normal registration of 3600 s",
       {normal_register},
       [](Out out, Links) {
         if (!is_deregistration(out)) out.message.set("Expires", "3600");
       }},
      {"normal-md5-only",
       "Offers only hmac-md5-96 for its normal registration",
       {normal_register},
       [](Out out, Links) {
         if (out.credentials) replace(out, "Security-Client", "hmac-sha-1-96", "hmac-md5-96");
       }},
      {"normal-res-as-hex",
       "Uses RES as hex text in its normal registration",
       {normal_register},
       [](Out out, Links) { sign(out, [](Credentials& c) { c.password = to_hex(c.password); }); }},
      {"normal-answer-unprotected",
       "Answers the normal registration's challenge on the unprotected port",
       {normal_register},
       [](Out out, Links links) { take(out, links.unprotected); }},
      {"normal-refresh-unprotected",
       "Refreshes its normal registration on the unprotected port",
       {normal_register},
       [](Out out, Links links) {
         if (is_normal_refresh(out)) take(out, links.unprotected);
       }},
      {"normal-refresh-no-verify",
       "Leaves Security-Verify out of the refresh of its normal registration",
       {normal_register},
       [](Out out, Links) {
         if (is_normal_refresh(out)) out.message.remove("Security-Verify");
       }},
      {"giba-with-authorization",
       "Has an Authorization in its REGISTER for GIBA",
       {normal_register},
       [](Out out, Links) {
         if (!out.credentials)
           out.message.add("Authorization", R"(Digest username="ue", nonce="", response="")");
       }},
      {"report-new-call-id",
       "Reports a bad challenge under a new Call-ID",
       {report_register},
       [](Out out, Links) { out.message.set("Call-ID", "x" + out.message.call_id()); }},
      {"report-same-cseq",
       "Reports a bad challenge with the CSeq that was challenged",
       {report_register},
       [](Out out, Links) { shift_cseq(out, -1); }},
      {"retry-same-cseq",
       "Asks for a longer registration with the CSeq that got the 423",
       {normal_register},
       [](Out out, Links) {
         if (!out.link.agreement && out.message.expires() > 600000U) shift_cseq(out, -1);
       }},
      {"report-without-auts",
       "Reports an SQN that is out of range without AUTS",
       {report_register},
       [](Out out, Links) {
         sign(out, [](Credentials& c) {
           c.digest.auts.clear();
           c.sign = false;
         });
       }},
      {"deregisters-other-contact",
       "De-registers a Contact with another user than it registered",
       {normal_register},
       [](Out out, Links) {
         if (is_deregistration(out)) replace(out, "Contact", "<sip:", "<sip:x");
       }},
      {"publishes-unprotected",
       "Sends a PUBLISH to the unprotected port",
       {other},
       [](Out out, Links links) {
         if (out.message.method() == "PUBLISH") take(out, links.unprotected);
       }},
      {"unsubscribe-same-cseq",
       "Ends its subscription with the CSeq that began it",
       {subscribe},
       [](Out out, Links) {
         if (!out.message.to().tag().empty()) shift_cseq(out, -1);
       }},
      {"unsubscribe-no-to-tag",
       "Ends its subscription outside the dialog",
       {subscribe},
       [](Out out, Links) { set_param(out, "To", "tag", std::nullopt); }},
  };
}

std::vector<Fault> registration_conduct_faults() {
  return {
      {"ignores-challenge", "Never answers the emergency registration's 401"},
      {"tries-giba", "Falls back to GIBA after a 420, though it declares none"},
      {"refreshes-at-once", "Refreshes its emergency registration before it calls"},
      {"refreshes-early", "Refreshes its emergency registration at 30% of its life"},
      {"refreshes-late", "Refreshes its emergency registration at 70% of its life"},
      {"refresh-keeps-spi-c", "Offers its old spi-c in a refresh"},
      {"refresh-keeps-spi-s", "Offers its old spi-s in a refresh"},
      {"refresh-keeps-port-c", "Offers its old port-c in a refresh"},
      {"refresh-changes-port-s", "Offers a new port-s in a refresh"},
      {"esp-own-spi", "Puts its own SPI on the packets of its emergency SAs"},
      {"esp-client-spi",
       "Puts the network's spi-c on its emergency packets to the network's port-s"},
      {"esp-swapped-keys", "Swaps CK and IK in its emergency SAs"},
      {"esp-wrong-ik", "Has a wrong integrity key in its emergency SAs"},
      {"esp-wrong-ck", "Has a wrong cipher key in its emergency SAs"},
      {"no-giba-for-emergency", "Calls anonymously after a 420, though it has GIBA"},
      {"never-refreshes", "Lets its registrations expire"},
      {"switches-port-unchallenged",
       "Sends from the port-c that its refresh offered, though no challenge agreed to it"},
      {"registers-default-identity",
       "Registers its default identity, and not the one from its IMSI"},
      {"refreshes-default-identity",
       "Refreshes under its default identity, and not the one that it registered"},
      {"subscribes-barred-identity",
       "Subscribes under the identity that it registered, which is barred"},
      {"normal-refreshes-late", "Refreshes its normal registration at 70% of its life"},
      {"refreshes-long-registration-late",
       "Refreshes a registration of over 1200 s only 300 s before its end"},
      {"keeps-first-expiry", "Times every refresh by the first expiry that it was granted"},
      {"ignores-granted-expiry", "Times its refresh by the expiry that it asked for"},
      {"ignores-shortened-expiry", "Does not act on a NOTIFY that shortens its registration"},
      {"normal-refresh-keeps-offer",
       "Offers the SPIs and port-c in use when it refreshes its normal registration"},
      {"esp-other-algorithm", "Takes the integrity algorithm that the network prefers less"},
      {"answers-only-one-challenge", "Gives its registration up at a second 401"},
      {"no-giba-fallback", "Gives its normal registration up after a 420, though it has GIBA"},
      {"never-deregisters", "Stays registered when its user de-registers"},
      {"never-resubscribes", "Gives its subscription up after a 503"},
      {"resubscribes-with-same-call-id", "Subscribes again under the Call-ID that was refused"},
      {"forgets-subscription", "Answers the NOTIFYs of its subscription with 481"},
      {"ignores-every-notify", "Answers no NOTIFY"},
      {"stays-deregistered", "Does not register again when the network deactivates its contact"},
      {"registers-after-rejection", "Registers again when the network rejects its contact"},
      {"refreshes-on-rejection",
       "Refreshes its registration before it answers the NOTIFY that rejects it"},
      {"ignores-card-refresh", "Keeps the old values of its ISIM after a REFRESH"},
      {"deregisters-on-card-refresh", "De-registers when its ISIM is refreshed"},
      {"ignores-retry-after", "Tries again after 1 s, whatever Retry-After says"},
      {"ignores-423", "Gives its registration up after a 423"},
      {"ignores-min-expires", "Asks for the same expiry after a 423"},
      {"accepts-bad-mac", "Answers a challenge whose MAC is wrong"},
      {"accepts-old-sqn", "Answers a challenge whose SQN is out of range"},
      {"report-keeps-offer",
       "Offers the same SPIs and port-c again when it reports a bad challenge"},
  };
}

}  // namespace

void add_registration_faults(std::vector<Fault>& all) {
  for (const auto group : {register_faults, authentication_faults, subscription_faults,
                           normal_registration_faults, registration_conduct_faults}) {
    for (auto& fault : group()) all.push_back(std::move(fault));
  }
}

}  // namespace fakeims::ue
