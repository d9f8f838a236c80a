# Clause 19 without CS. faults.yaml explains the keys.

groups:
  - &located [19.1.1, 19.1.2]
  - &no-service [19.4.1, 19.4.2]
  - &refreshed [19.5.6, 19.5.7-v17]

proofs:
  - {fault: no-ack, fails: sequence.ack, in: [*located, *no-service, 19.1.6, 19.5.7-v17]}
  - {fault: no-bye, fails: sequence.bye, in: [*located, *no-service, 19.1.6, 19.5.7-v17]}
  - {fault: no-emergency-pdn, fails: eps.emergency-pdn, in: [19.1.1, 19.1.6]}

  # With and without a location.
  - {fault: register-no-sos, fails: register.contact-sos, in: [19.1.1, 19.1.6]}
  - {fault: answer-unprotected, fails: register.security-association, in: 19.1.1}
  - {fault: invite-no-location, fails: invite.geolocation, in: 19.1.1}
  - {fault: invite-location-by-reference, fails: invite.location-by-value, in: 19.1.1}
  - {fault: invite-location-by-reference, warns: invite.location-by-value, in: call-with-location}
  - {fault: invite-no-usage-rules, fails: invite.pidf-lo, in: 19.1.1}
  - {fault: invite-unprotected, fails: invite.security-association, in: 19.1.1}
  - {fault: ignores-deactivation, fails: eps.bearer-release, in: [19.1.1, 19.1.6, 19.4.2]}
  - {alter: ['^0204.*6200ce$', 'ce$', 'c2'], fails: eps.bearer-release, in: 19.1.1}
  - {fault: skips-emergency-registration, fails: sequence.register-first, in: 19.1.2}
  - {fault: invents-location, fails: invite.no-geolocation, in: 19.1.2}
  - {fault: invite-no-access-network, fails: access-network.info, in: 19.1.2}
  - {ue: {location: true}, declares: {location: false}, fails: [invite.no-geolocation, invite.no-pidf-lo], in: 19.1.2}
  - {alter: ['^INVITE', 'Allow:', "Geolocation-Routing: yes\r\nAllow:"], fails: invite.no-geolocation, in: 19.1.2}

  # GIBA.
  - {fault: no-giba-for-emergency, fails: sequence.giba-register, in: 19.1.6}
  - {alter: ['^REGISTER[^]*CSeq: 2[^]*;sos', 'Expires:', "Authorization: Digest username=\"a\"\r\nExpires:"], fails: register.no-authorization, in: 19.1.6}
  - {alter: ['^REGISTER[^]*CSeq: 2[^]*;sos', 'Expires:', "<kept>\r\nExpires:", '(Security-Client: [^\r]*)'], fails: register.no-security-client, in: 19.1.6}
  - {fault: no-call-after-registration, fails: sequence.emergency-invite, in: [19.1.1, 19.1.6]}
  - {fault: invite-wrong-from, fails: invite.from, in: 19.1.6}
  - {fault: invite-service-route, fails: invite.route, in: 19.1.6}
  - {fault: invite-no-preferred-identity, warns: invite.preferred-identity, in: 19.1.6}
  - {alter: ['^INVITE', '(Contact: <sip:[\d.]+:)\d+', '$01<kept>', 'CSeq: 2 REGISTER[^]*Security-Client:[^\r]*port-s=(\d+)'], fails: contact.unprotected-port, in: 19.1.6}
  - {fault: subscribes-for-emergency, fails: sequence.no-emergency-subscription, in: 19.1.6}
  - {alter: ['^INVITE', 'Allow:', "Security-Verify: <kept>\r\nAllow:", 'Security-Verify: ([^\r]*)'], fails: sec-agree.no-verify, in: 19.1.6}
  - {alter: ['^INVITE', 'Allow:', "Require: sec-agree\r\nAllow:"], warns: sec-agree.no-require, in: 19.1.6}

  # Without a registration.
  - {fault: invents-location, warns: invite.location-by-value, in: 19.4.1}
  - {fault: no-emergency-pdn, fails: [eps.emergency-attach, eps.emergency-pdn], in: 19.4.1}
  - {fault: no-call-in-limited-service, fails: eps.emergency-pdn, in: 19.4.2}
  - {fault: attach-not-emergency, fails: eps.emergency-attach, in: 19.4.1}
  - {fault: attach-not-emergency, fails: [eps.emergency-attach, cs.no-other-call], in: 19.4.2}
  - {fault: registers-without-usim, fails: sequence.no-register, in: 19.4.1}
  - {fault: registers-in-limited-service, fails: sequence.no-register, in: 19.4.2}
  - {fault: registers-in-limited-service, in: call-in-limited-service}
  - {fault: named-from, fails: invite.from-anonymous, in: *no-service}
  - {fault: invite-no-instance, fails: invite.instance, in: *no-service}
  - {alter: ['^0204.{28}0748', '0748.*', '074a'], warns: eps.tracking-area-update, in: 19.4.2, verdict: INCONC}

  # A new address.
  - {fault: reuses-released-pdn, fails: eps.emergency-pdn, in: 19.5.1}
  - {fault: keeps-registration-at-new-address, fails: sequence.register-first, in: 19.5.1}
  - {alter: ['^0204.{28}0746$', '0746$', '074a'], fails: eps.detach, in: 19.5.1, verdict: INCONC}
  - {config: {listen: "[::1]:5060"}, warns: eps.new-address, in: 19.5.1, verdict: INCONC}

  # The life of the registration.
  - {fault: never-refreshes, fails: sequence.refresh-at-half-life, in: *refreshed}
  - {fault: refreshes-early, fails: sequence.refresh-at-half-life, in: *refreshed}
  - {fault: refreshes-late, in: [*refreshed, call-reregistration]}
  - {fault: refresh-keeps-spi-c, fails: register.new-spi-c, in: *refreshed}
  - {fault: refresh-keeps-spi-s, fails: register.new-spi-s, in: *refreshed}
  - {fault: refresh-keeps-port-c, fails: register.new-port-c, in: *refreshed}
  - {fault: refresh-changes-port-s, fails: register.same-port-s, in: *refreshed}
  - {fault: refresh-no-sos, fails: register.contact-sos, in: *refreshed}
  - {fault: auth-res-as-hex, fails: register.auth-response, in: 19.5.7-v17}
  - {alter: ['^REGISTER[^]*CSeq: 4[^]*;sos', 'response="\w{4}', 'response="0000'], fails: register.auth-response, in: *refreshed}
  - {fault: sip-on-ims-bearer, fails: eps.emergency-bearer, in: *refreshed}
  - {fault: cancels-slow-call, fails: sequence.call-not-cancelled, in: 19.5.7-v17}
  - {fault: bye-on-old-sa, fails: dialog.newest-security-association, in: 19.5.7-v17}
  - {fault: keeps-expired-registration, ue: {nas: false}, fails: sequence.no-idle-refresh, in: 19.5.10}
  - {fault: refreshes-after-emergency-call, fails: sequence.no-idle-refresh, in: 19.5.10}
  - {fault: deregisters-after-emergency-call, fails: sequence.emergency-registration-kept, in: 19.5.10}

  # The end of the normal registration.
  - {fault: ignores-notify, fails: sequence.notify-answered, in: 19.5.9-v17}
  - {fault: drops-call-on-notify, fails: sequence.call-kept, in: 19.5.9-v17}
  - {fault: drops-call-later, fails: sequence.call-kept, in: 19.5.9-v17}
  - {fault: holds-call-on-notify, fails: sequence.call-not-held, in: 19.5.9-v17}
  - {fault: stops-audio-on-notify, fails: media.continues, in: 19.5.9-v17}
  - {fault: deregisters-emergency-on-notify, fails: sequence.emergency-registration-kept, in: 19.5.9-v17}
  - {fault: releases-pdn-on-notify, fails: eps.emergency-pdn-kept, in: 19.5.9-v17}
  - {fault: bye-on-normal-sa, fails: dialog.security-association, in: 19.5.9-v17}

  # Beside a held call.
  - {fault: emergency-call-ends-held-call, fails: sequence.held-call-kept, in: 19.1.5}
  - {fault: emergency-call-resumes-held-call, fails: sequence.held-call-kept, in: 19.1.5}
  - {fault: resume-keeps-emergency-call, fails: sequence.bye, in: 19.1.5}
  - {fault: no-resume-after-emergency-call, fails: sequence.resume, in: 19.1.5}
  - {fault: silent-emergency-call, fails: media.begins, in: 19.1.5}
  - {fault: ignores-hold, fails: sequence.hold, in: 19.1.5}
  - {fault: no-emergency-pdn, fails: eps.emergency-pdn, in: 19.1.5}
  - {fault: skips-emergency-registration, fails: sequence.register-first, in: 19.1.5}
  - {fault: calls-on-normal-registration, fails: invite.security-association, in: 19.1.5}

  # The emergency that a 183 reveals.
  - {fault: dials-wrong-number, fails: invite.dialled-number, in: 19.3.1}
  - {fault: no-update, fails: sequence.emergency-update, in: 19.3.1}
  - {alter: ['^UPDATE', '--boundary1\r\nContent-Type: application/sdp[^]*?(--boundary1)', '$1'], fails: sdp.offer, in: 19.3.1}
  - {fault: ignores-revealed-emergency, fails: update.geolocation, in: 19.3.1}
  - {fault: update-invents-location, fails: update.geolocation, in: 19.3.1}
  - {fault: update-invents-location, ue: {location: false}, fails: update.no-geolocation, in: 19.3.1}
  - {ue: {location: true}, declares: {location: false}, fails: update.no-geolocation, in: 19.3.1}
  - {fault: update-wrong-contact, fails: [update.contact-gruu, update.contact-port], in: 19.3.1}
  - {fault: update-wrong-contact, ue: {gruu: false}, fails: update.contact-port, in: 19.3.1}
