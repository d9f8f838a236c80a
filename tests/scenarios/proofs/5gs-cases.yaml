# TS 34.229-5 clauses 10 and 11. faults.yaml explains the keys.

groups:
  - &plain [5gs-10.1, 5gs-10.2]
  - &anonymous [5gs-10.9, 5gs-10.10]
  - &refreshed [5gs-10.12, 5gs-10.13]
  - &answered [5gs-11.1, 5gs-11.2]
  - &updated [5gs-11.4, 5gs-11.5]
  - &ecalls [5gs-11.1, 5gs-11.2, 5gs-11.4, 5gs-11.5, 5gs-11.6]
  - &calls [5gs-10.1, 5gs-10.2, 5gs-10.3, 5gs-10.6, 5gs-10.9, 5gs-10.10, 5gs-10.12, 5gs-10.13, 5gs-10.14]

scenarios:
  unacknowledged-on-nr:
    applies: {nr: true}
    network:
      epc: [{sends: CELL INFORMATION, access: nr}]
      psap: [{receives: INVITE, preconditions: false, msd-ack: none}]
    preamble: [{ue: power-on}, {run: 5gs-A.2}]
    steps: [{ue: ecall manual}, {run: 5gs-A.3}, {run: 5gs-ecall}, {run: 5gs-A.8}]

proofs:
  # The emergency session.
  - {fault: emergency-session-with-dnn, fails: 5gs.no-dnn, in: [*calls, *ecalls]}
  - {fault: emergency-session-with-s-nssai, fails: 5gs.no-s-nssai, in: [*calls, *ecalls]}
  - {fault: emergency-session-as-initial, fails: 5gs.request-type, in: [*calls, *ecalls]}
  - {fault: ignores-voice-flow, fails: 5gs.voice-flow, in: [5gs-10.1, 5gs-10.4, 5gs-10.13, 5gs-11.1, 5gs-11.4]}
  - {fault: ignores-voice-flow-release, fails: 5gs.voice-flow-release, in: [5gs-10.3, 5gs-10.4, 5gs-10.6]}

  # The emergency registration.
  - {fault: register-no-sos, fails: register.contact-sos, in: [*plain, 5gs-10.10, *answered]}
  - {fault: auth-res-as-hex, fails: register.auth-response, in: [*plain, 5gs-10.9, *answered]}
  - {fault: skips-emergency-registration, fails: sequence.register-first, in: [*calls, *ecalls]}

  # The access in P-Access-Network-Info.
  - {fault: invite-lte-cell, fails: access-network.type, in: [*plain, 5gs-10.4, 5gs-10.6, *anonymous, *refreshed, 5gs-10.14, *ecalls]}
  - {fault: invite-lte-cell, ue: {nas: false}, fails: access-network.type, in: [5gs-10.2, 5gs-10.4, 5gs-10.10, 5gs-10.13, 5gs-11.1, 5gs-11.4]}
  - {fault: invite-nr-cell, fails: access-network.type, in: [19.1.2, 19.4.6, "12.12", "21.1"]}
  - {alter: ['^INVITE', '3gpp=\w+', '3gpp=0010100010000101'], fails: access-network.type, in: 5gs-10.2}
  - {alter: ['^INVITE', '(Network-Info: )[^\r]*', '$1IEEE-802.11'], fails: access-network.type, in: 5gs-10.2}
  - {alter: ['^INVITE', '(3gpp=\w+)', '$0100'], warns: access-network.form, in: 5gs-10.2}
  - {alter: ['^INVITE', ';utran-cell-id-3gpp=\w+', ''], fails: access-network.info, in: 5gs-10.2}
  - {fault: invite-lte-cell, config: {access: nr}, ue: {nas: false}, warns: access-network.type, in: 19.1.2}
  # Only the conditions of its steps know where a UE without NAS is.
  - {alter: ['^REGISTER[^]*;sos', &nr 'NR-FDD', &lte 'E-UTRAN-FDD'], ue: &sip {nas: false}, fails: access-network.type, in: [5gs-10.2, 5gs-10.9]}
  - {alter: ['^REGISTER[^]*CSeq: 3[^]*;sos', *nr, *lte], ue: *sip, fails: access-network.type, in: *refreshed}
  - {alter: ['^REGISTER[^]*CSeq: 4[^]*;sos', *nr, *lte], ue: *sip, fails: access-network.type, in: *refreshed}
  - {alter: [SIP/2.0, *nr, *lte], ue: *sip, fails: access-network.type, in: [5gs-10.2, 5gs-11.1]}
  - {alter: ['^SUBSCRIBE', *nr, *lte], ue: *sip, fails: access-network.type, verdict: INCONC, in: 5gs-10.2}
  - {alter: ['^PRACK', *nr, *lte], ue: *sip, fails: access-network.type, in: 5gs-10.4}
  - {alter: ['^UPDATE', *nr, *lte], ue: *sip, fails: access-network.type, in: 5gs-10.4}
  - {alter: ['^INVITE[^]*a=sendonly', *nr, *lte], ue: *sip, fails: access-network.type, in: 5gs-10.3}
  - {alter: ['^BYE', *nr, *lte], ue: *sip, fails: access-network.type, in: 5gs-10.3}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ BYE', *nr, *lte], ue: *sip, fails: access-network.type, in: [5gs-10.2, 5gs-10.4, 5gs-10.10]}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ INFO', *nr, *lte], ue: *sip, fails: access-network.type, in: 5gs-11.4}
  - {alter: ['^SIP/2.0 200[^]*CSeq: 2 NOTIFY', *nr, *lte], ue: *sip, fails: access-network.type, in: 5gs-10.14}

  # The offer.
  - {fault: offers-amr-alone, fails: sdp.codecs, in: [*calls, *ecalls]}
  - {fault: offers-no-evs, fails: sdp.codecs, in: [5gs-10.4, 5gs-10.6, *ecalls]}
  - {fault: offers-no-evs, warns: sdp.codecs, in: 5gs-10.10}
  - {alter: ['^INVITE', 'AVP 110 113', 'AVP 110'], fails: sdp.codecs, in: [5gs-10.2, 5gs-10.10]}
  - {alter: ['^INVITE', 'EVS/16000/1', 'EVS/16000/2'], fails: sdp.codecs, in: 5gs-11.1}
  - {alter: ['^INVITE', 'br=5.9-24.4', 'br=5.9-13.2'], warns: sdp.evs-configuration, in: 5gs-10.4}
  - {alter: ['^INVITE', 'bw=nb-swb', 'bw=nb-wb'], warns: sdp.evs-configuration, in: [5gs-10.3, 5gs-10.4]}

  # The call and its end.
  - {fault: no-ack, fails: sequence.ack, in: [*plain, 5gs-10.4, 5gs-10.6, *anonymous, *refreshed, 5gs-10.14, *ecalls]}
  - {fault: ignores-bye, fails: sequence.bye-answered, in: [*calls, 5gs-10.4, *ecalls]}
  - {fault: no-call-after-registration, fails: sequence.emergency-invite, in: 5gs-10.13}
  - {fault: drops-unacknowledged-ecall, fails: sequence.call-kept, in: unacknowledged-on-nr}
  - {fault: drops-answered-call, fails: sequence.call-kept, in: 5gs-10.4}

  # With and without a location.
  - {fault: invite-no-location, fails: invite.geolocation, in: 5gs-10.1}
  - {fault: invite-no-usage-rules, fails: invite.pidf-lo, in: 5gs-10.1}
  - {fault: invents-location, fails: invite.no-geolocation, in: 5gs-10.2}
  - {ue: {location: true}, declares: {location: false}, fails: [invite.no-geolocation, invite.no-pidf-lo], in: 5gs-10.2}

  # Beside a held call.
  - {fault: ignores-hold, fails: sequence.hold, in: 5gs-10.3}
  - {fault: emergency-call-ends-held-call, fails: sequence.held-call-kept, in: 5gs-10.3}
  - {fault: emergency-call-resumes-held-call, fails: sequence.held-call-kept, in: 5gs-10.3}
  - {fault: calls-on-normal-registration, fails: invite.security-association, in: 5gs-10.3}
  - {fault: no-emergency-ack, fails: sequence.ack, in: 5gs-10.3}
  - {fault: silent-emergency-call, fails: media.begins, in: 5gs-10.3}
  - {fault: no-resume-after-emergency-call, fails: sequence.resume, in: 5gs-10.3}

  # The emergency that the UE does not detect.
  - {fault: dials-wrong-number, fails: invite.dialled-number, in: [5gs-10.4, 5gs-10.6]}
  - {fault: no-update, fails: sequence.emergency-update, in: 5gs-10.4}
  - {fault: ignores-revealed-emergency, fails: update.geolocation, in: 5gs-10.4}
  - {fault: update-invents-location, ue: {location: false}, fails: update.no-geolocation, in: 5gs-10.4}
  - {fault: update-wrong-contact, fails: update.contact-port, in: 5gs-10.4}
  - {fault: dials-on-emergency-registration, fails: [eps.ims-bearer, invite.route, invite.security-association], in: 5gs-10.6}
  - {fault: no-ack-380, fails: sequence.ack-380, in: 5gs-10.6}
  - {fault: ignores-380, fails: sequence.emergency-invite, in: 5gs-10.6}
  - {fault: reregisters-after-380, fails: sequence.no-register, in: 5gs-10.6}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ BYE', '200 OK', '481 No Call'], fails: sequence.bye-answered, in: 5gs-10.6}

  # Without a registration.
  - {fault: gives-up-after-refusal, fails: sequence.emergency-invite, in: *anonymous}
  - {fault: reregisters-after-refusal, fails: sequence.no-register, in: *anonymous}
  - {fault: named-from, fails: invite.from-anonymous, in: *anonymous}
  - {fault: anonymous-call-protected, fails: invite.unprotected, in: *anonymous}
  - {fault: ack-on-normal-sa, fails: dialog.unprotected, in: *anonymous}

  # The refresh.
  - {fault: never-refreshes, fails: sequence.refresh-at-half-life, in: *refreshed}
  - {fault: refreshes-early, fails: sequence.refresh-at-half-life, in: *refreshed}
  - {fault: refresh-keeps-spi-c, fails: register.new-spi-c, in: *refreshed}
  - {fault: refresh-keeps-spi-s, fails: register.new-spi-s, in: *refreshed}
  - {fault: refresh-keeps-port-c, fails: register.new-port-c, in: *refreshed}
  - {fault: refresh-changes-port-s, fails: register.same-port-s, in: *refreshed}
  - {fault: refresh-no-sos, fails: register.contact-sos, in: *refreshed}
  - {alter: ['^REGISTER[^]*CSeq: 4[^]*;sos', '(Security-Client:[^\r]*?spi-c=)\d+', '$014242'], fails: register.same-security-client, in: *refreshed}
  - {fault: cancels-slow-call, fails: sequence.call-not-cancelled, in: 5gs-10.13}

  # The end of the normal registration.
  - {fault: ignores-notify, fails: sequence.notify-answered, in: 5gs-10.14}
  - {fault: drops-call-on-notify, fails: sequence.call-kept, in: 5gs-10.14}
  - {fault: drops-call-later, fails: sequence.call-kept, in: 5gs-10.14}
  - {fault: holds-call-on-notify, fails: sequence.call-not-held, in: 5gs-10.14}
  - {fault: stops-audio-on-notify, fails: media.continues, in: 5gs-10.14}
  - {fault: deregisters-emergency-on-notify, fails: sequence.emergency-registration-kept, in: 5gs-10.14}
  - {fault: releases-pdn-on-notify, fails: 5gs.emergency-session-kept, in: 5gs-10.14}
  - {fault: resubscribes-on-notify, fails: sequence.no-subscribe, in: 5gs-10.14}

  # eCall.
  - {fault: ecall-automatic-urn, fails: ecall.service, in: [5gs-11.1, 5gs-11.4]}
  - {fault: ecall-manual-urn, fails: ecall.service, in: [5gs-11.2, 5gs-11.5, 5gs-11.6]}
  - {fault: ecall-no-msd, fails: ecall.msd, in: *ecalls}
  - {fault: ignores-info, fails: sequence.info-answered, in: [*updated, 5gs-11.6]}
  - {fault: ignores-msd-request, fails: sequence.msd-update, in: *updated}
  - {fault: msd-update-unasked, fails: sequence.msd-update, in: *updated}
  - {fault: unable-to-update-msd, fails: ecall.msd, in: *updated}
  - {fault: msd-update-no-package, fails: ecall.info-package, in: *updated}
  - {fault: ignores-msd-request, fails: ecall.unable, in: 5gs-11.6}
  - {fault: msd-for-any-request, fails: ecall.unable, in: 5gs-11.6}
  - {fault: unable-without-ref, fails: ecall.control-ref, in: 5gs-11.6}
