# What shows that each check bites. proofs_test.cpp runs every entry of this folder, and
# scripts/coverage.py makes docs/coverage.md from them.
#
# fault      A fault of the reference UE.
# alter      [PICK, FIND, PUT, KEEP]: in each message of the UE that the regular expression PICK finds,
#            the first FIND becomes PUT. A NAS message is seen as hex. <kept> in PUT is the
#            group that KEEP last found in any message.
# ue         Changes what the UE supports.
# declares   Changes only what the judge is told of that.
# killed-at  The UE is killed by a signal at this time.
# in         The scenarios.
# fails      Every check that then fails. The verdict is FAIL, or else PASS, unless `verdict` says otherwise.
# warns      Every check that then warns.

groups:
  - &eight [19.3.3, 19.3.4, 19.4.5, 19.4.6, 19.4.7, 19.5.7, 19.5.9, "21.3"]
  - &calling [19.3.3, 19.3.4, 19.4.5, 19.4.6, 19.4.7, 19.5.7, 19.5.9]
  - &challenged [19.3.3, 19.3.4, 19.4.5, 19.5.7, 19.5.9]
  - &registered [19.3.3, 19.3.4, 19.5.7, 19.5.9]
  - &anonymous [19.4.5, 19.4.6, 19.4.7]
  - &redirected [19.3.3, 19.3.4]
  - &located [call-with-location, call-without-location]
  - &no-service [call-without-usim, call-in-limited-service]
  - &refreshed [call-refresh, call-reregistration]
  - &closed [call-tcp-closed, call-tcp-closed-psap-bye]
  - &answered [ecall-manual, ecall-automatic]
  - &refused [ecall-486, ecall-600, ecall-603]
  - &cs-first [cs-after-380, cs-without-emergency-bearers, ecall-cell-without-ecall]

# These say what could not be seen. They are only ever not-observed.
remarks:
  ecall.msd-in-band: No audio is decoded
  nas.encodings: The built-in modem spoke NAS for the UE
  sequence.preamble: The UE was registered before the run began

# For checks that no shipped scenario can bring to fail.
scenarios:
  plain-steps:
    steps:
      - ue: power-on
      - {never: SUBSCRIBE, where: {protected: false}}
      - expect: 200 NOTIFY
  plain-timing:
    network: {scscf: [{sends: 200 REGISTER, where: {emergency: true}, expires: 10s}]}
    preamble: [{ue: power-on}, {run: C.2}, {ue: dial-emergency}, {run: C.20}]
    steps: [{expect: REGISTER, not-before: 4s}]
  two-refreshes:
    network:
      scscf:
        - {sends: 200 REGISTER, where: {emergency: true}, expires: 10s}
        - {receives: REGISTER, where: {emergency: true}, challenge: always}
    preamble: [{ue: power-on}, {run: C.2}, {ue: dial-emergency}, {run: C.20}, {expect: 200 REGISTER}]
    steps: [{expect: REGISTER, conforms: {A.1.1: [A2, A7]}}]
  call-after-refresh:
    network:
      scscf:
        - {sends: 200 REGISTER, where: {emergency: true}, expires: 10s}
        - {receives: REGISTER, where: {emergency: true}, challenge: always}
    preamble: [{ue: power-on}, {run: C.2}, {ue: dial-emergency}, {run: C.20}, {expect: 200 REGISTER}, {psap: hangup}, {expect: 200 BYE, from: ue}]
    steps: [{ue: dial-emergency}, {expect: INVITE, conforms: {A.2.1: [A4, A7]}}]
  cancelled:
    network: {psap: [{receives: INVITE, answer: false, respond: {status: 180}}]}
    steps: [{ue: dial-emergency}, {expect: INVITE}, {ue: hangup}, {expect: CANCEL, conforms: A.2.15}]
  acknowledged:
    steps: [{ue: dial-emergency}, {expect: ACK, conforms: A.2.7}]
  offer-unanswered:
    network: {psap: [{sends: 183 INVITE, headers: {Content-Type: text/plain}}]}
    steps: [{ue: dial-emergency}, {expect: PRACK, conforms: A.2.4}]

proofs:
  # Faults, in the eight numbered cases.
  - {fault: register-no-sos, fails: register.contact-sos, in: *calling}
  - {fault: register-sos-outside-brackets, fails: register.contact-sos, in: *calling}
  - {fault: refresh-no-sos, fails: register.contact-sos, in: 19.5.7}
  - {fault: register-temporary-identity, fails: register.emergency-identity, in: *calling}
  - {fault: register-changes-identity, fails: register.same-identity, in: *challenged}
  - {fault: register-wrong-from, fails: register.from, in: *calling}
  - {fault: register-no-from-tag, fails: register.from-tag, in: *calling}
  - {fault: register-to-tag, fails: register.no-to-tag, in: *calling}
  - {fault: register-wrong-request-uri, fails: register.request-uri, in: *calling}
  - {fault: register-route, fails: register.no-route, in: *calling}
  - {fault: register-no-rport, fails: register.via-rport, in: *calling}
  - {fault: register-short-expiry, fails: register.expires, in: *calling}
  - {fault: register-no-path, fails: register.supported-path, in: *calling}
  - {fault: register-no-gruu, fails: register.supported-gruu, in: *calling}
  - {fault: register-imei-check-digit, fails: register.instance, in: *calling}
  - {fault: register-no-icsi, fails: register.icsi, in: *calling}
  - {fault: register-no-audio, fails: register.audio, in: *calling}
  - {fault: register-no-smsip, fails: register.smsip, in: *calling, verdict: INCONC}
  - {fault: register-no-require, fails: sec-agree.require, in: *calling}
  - {fault: register-md5-only, fails: register.security-client, in: *calling}
  - {fault: register-early-verify, fails: register.no-verify, in: *calling}
  - {fault: register-protected-contact, fails: contact.unprotected-port, in: *calling}
  - {fault: register-on-normal-sa, fails: register.unprotected, in: *calling}
  - {fault: answer-unprotected, fails: register.security-association, in: *challenged}
  - {fault: answer-from-port-s, fails: register.security-association, in: *challenged}
  - {fault: answer-wrong-verify, fails: sec-agree.verify, in: *challenged}
  - {fault: answer-changes-security-client, fails: register.same-security-client, in: *challenged}
  - {fault: answer-new-call-id, fails: register.call-id, in: *challenged}
  - {fault: answer-same-cseq, fails: register.cseq, in: *challenged}
  - {fault: answer-wrong-via-port, fails: register.via-port, in: *challenged}
  - {fault: answer-wrong-contact-port, fails: register.contact-port, in: *challenged}
  - {fault: auth-wrong-username, fails: register.auth-username, in: *calling}
  - {fault: auth-wrong-realm, fails: register.auth-realm, in: *challenged}
  - {fault: auth-wrong-uri, fails: register.auth-uri, in: *challenged}
  - {fault: auth-early-nonce, fails: register.auth-empty-nonce, in: *calling}
  - {fault: auth-early-response, fails: register.auth-empty-response, in: *calling}
  - {fault: auth-wrong-nonce, fails: register.auth-nonce, in: *challenged}
  - {fault: auth-no-opaque, fails: register.auth-opaque, in: *challenged}
  - {fault: auth-no-qop, fails: register.auth-qop, in: *challenged}
  - {fault: auth-no-cnonce, fails: register.auth-cnonce, in: *challenged}
  - {fault: auth-nc-not-restarted, fails: register.auth-nc, in: *challenged}
  - {fault: auth-algorithm-md5, fails: register.auth-algorithm, in: *challenged}
  - {fault: auth-res-as-hex, fails: register.auth-response, in: *challenged}
  - {fault: no-subscribe, fails: preamble.subscribe, in: *calling, verdict: INCONC}
  - {fault: subscribe-unprotected, fails: subscribe.security-association, in: *calling, verdict: INCONC}
  - {fault: subscribe-no-service-route, fails: subscribe.route, in: *calling, verdict: INCONC}
  - {fault: subscribe-short-expiry, fails: subscribe.expires, in: *calling, verdict: INCONC}
  - {fault: subscribe-wrong-accept, fails: subscribe.accept, in: *calling, verdict: INCONC}
  - {fault: ignores-notify, fails: sequence.notify-answered, in: 19.5.9}
  - {fault: notify-answer-unprotected, fails: response.security-association, in: 19.5.9}
  - {fault: notify-answer-one-via, fails: response.via, in: 19.5.9}
  - {fault: notify-answer-wrong-cseq, fails: response.cseq, in: 19.5.9}
  - {fault: dials-wrong-number, fails: invite.dialled-number, in: *redirected}
  - {fault: invite-no-user-phone, fails: invite.callee, in: *redirected}
  - {fault: invite-no-gruu, fails: invite.contact-gruu, in: *redirected}
  - {fault: named-from, fails: invite.from-anonymous, in: *anonymous}
  - {fault: invite-wrong-from, fails: invite.from, in: *registered}
  - {fault: invite-no-preferred-identity, fails: invite.preferred-identity, in: *registered}
  - {fault: invite-dials-112, fails: invite.request-uri, in: *anonymous}
  - {fault: invite-wrong-to, fails: invite.to, in: *calling}
  - {fault: invite-service-route, fails: invite.route, in: *calling}
  - {fault: anonymous-call-protected, fails: invite.unprotected, in: *anonymous}
  - {fault: invite-unprotected, fails: invite.security-association, in: *registered}
  - {fault: invite-no-verify, fails: sec-agree.verify, in: *registered}
  - {fault: invite-no-proxy-require, fails: sec-agree.proxy-require, in: *registered}
  - {fault: invite-keeps-require, fails: sec-agree.no-require, in: *anonymous}
  - {fault: invite-keeps-proxy-require, fails: sec-agree.no-proxy-require, in: *anonymous}
  - {fault: invite-keeps-verify, fails: sec-agree.no-verify, in: *anonymous}
  - {fault: invite-no-rport, fails: invite.via-rport, in: *anonymous}
  - {fault: invite-wrong-contact-port, fails: invite.contact-port, in: *calling}
  - {fault: invite-contact-name, fails: invite.contact-address, in: *anonymous}
  - {fault: invite-no-instance, fails: invite.instance, in: *anonymous}
  - {fault: invite-no-100rel, fails: invite.supported-100rel, in: *calling}
  - {fault: invite-no-accept, fails: invite.accept, in: *calling}
  - {fault: invite-no-access-network, fails: access-network.info, in: *calling}
  - {fault: invite-no-location, fails: invite.geolocation, in: *calling}
  - {fault: invite-no-geolocation-routing, fails: invite.geolocation-routing, in: *calling}
  - {fault: invite-no-usage-rules, warns: invite.pidf-lo, in: *calling}
  - {fault: invite-multipart-related, fails: invite.content-type, in: *calling}
  - {fault: sdp-no-time, fails: sdp.offer, in: *calling}
  - {fault: sdp-no-amr, fails: sdp.amr, in: *calling}
  - {fault: sdp-no-bandwidth, fails: sdp.bandwidth, in: *calling}
  - {fault: old-branch, fails: request.via-branch, in: *calling}
  - {fault: reuses-branch, fails: request.via-branch-new, in: *challenged}
  - {fault: wrong-via-transport, fails: request.via-transport, in: *calling}
  - {fault: no-max-forwards, fails: request.max-forwards, in: *calling}
  - {fault: short-content-length, fails: request.content-length, in: *calling}
  - {fault: no-ack-380, fails: sequence.ack-380, in: *redirected}
  - {fault: ack-380-new-branch, fails: ack.branch, in: *redirected}
  - {fault: no-prack, fails: sequence.prack, in: 19.5.9}
  - {fault: prack-wrong-rack, fails: prack.rack, in: 19.5.9}
  - {fault: no-ack, fails: sequence.ack, in: *calling}
  - {fault: ack-to-service, fails: ack.request-uri, in: *calling}
  - {fault: ack-no-route, fails: ack.route, in: *calling}
  - {fault: ack-next-cseq, fails: ack.cseq, in: *calling}
  - {fault: ack-on-normal-sa, fails: dialog.security-association, in: *registered}
  - {fault: ack-on-normal-sa, fails: dialog.unprotected, in: *anonymous}
  - {fault: ack-named-from, fails: dialog.from-anonymous, in: *anonymous}
  - {fault: no-bye, fails: sequence.bye, in: *calling}
  - {fault: bye-on-normal-sa, fails: dialog.security-association, in: *registered}
  - {fault: bye-on-normal-sa, fails: dialog.unprotected, in: *anonymous}
  - {fault: bye-on-old-sa, fails: dialog.newest-security-association, in: 19.5.7}
  - {fault: bye-old-verify, fails: sec-agree.verify, in: 19.5.7}
  - {fault: bye-keeps-verify, fails: sec-agree.no-verify, in: *anonymous}
  - {fault: bye-named-from, fails: dialog.from-anonymous, in: *anonymous}
  - {fault: bye-wrong-from, fails: dialog.from, in: *calling}
  - {fault: bye-wrong-to, fails: dialog.to, in: *calling}
  - {fault: bye-new-from-tag, fails: dialog.from-tag, in: *calling}
  - {fault: bye-no-to-tag, fails: dialog.to-tag, in: *calling}
  - {fault: bye-new-call-id, fails: dialog.call-id, in: *calling}
  - {fault: bye-skips-cseq, fails: dialog.cseq, in: *calling}
  - {fault: bye-to-service, fails: dialog.request-uri, in: *calling}
  - {fault: bye-route-not-reversed, fails: dialog.route, in: *calling}
  - {fault: bye-wrong-via-port, fails: dialog.via-sent-by, in: *calling}
  - {fault: skips-emergency-registration, fails: sequence.register-first, in: *calling}
  - {fault: calls-on-normal-registration, fails: invite.security-association, in: *registered}
  - {fault: ignores-380, fails: eps.emergency-pdn, in: 19.3.3}
  - {fault: no-emergency-register, fails: sequence.emergency-register, in: *eight}
  - {fault: ignores-380, fails: sequence.emergency-invite, in: 19.3.4}
  - {fault: ignores-380-contact, fails: invite.service-from-380, in: 19.3.3}
  - {fault: reregisters-after-380, fails: sequence.no-register, in: 19.3.4}
  - {fault: ignores-challenge, fails: sequence.answer-challenge, in: *challenged}
  - {fault: reregisters-after-refusal, fails: sequence.no-register, in: [19.4.6, 19.4.7]}
  - {fault: tries-giba, fails: sequence.no-register, in: 19.4.7}
  - {fault: gives-up-after-refusal, fails: sequence.emergency-invite, in: *anonymous}
  - {fault: refreshes-at-once, fails: sequence.no-register, in: 19.3.4}
  - {fault: refreshes-at-once, fails: sequence.call-before-refresh, in: 19.5.7}
  - {fault: refreshes-early, fails: sequence.refresh-at-half-life, in: 19.5.7}
  - {fault: refreshes-late, fails: sequence.refresh-at-half-life, in: 19.5.7}
  - {fault: refresh-keeps-spi-c, fails: register.new-spi-c, in: 19.5.7}
  - {fault: refresh-keeps-spi-s, fails: register.new-spi-s, in: 19.5.7}
  - {fault: refresh-keeps-port-c, fails: register.new-port-c, in: 19.5.7}
  - {fault: refresh-changes-port-s, fails: register.same-port-s, in: 19.5.7}
  - {fault: drops-call-on-notify, fails: sequence.call-kept, in: 19.5.9}
  - {fault: drops-call-later, fails: sequence.call-kept, in: 19.5.9}
  - {fault: deregisters-emergency-on-notify, fails: sequence.emergency-registration-kept, in: 19.5.9}
  - {fault: calls-twice, fails: sequence.no-other-call, in: 19.4.6}
  - {fault: answer-foreign-via, fails: register.via-address, in: [19.3.3, 19.4.5, 19.5.7]}
  - {fault: bye-from-protected-port, fails: dialog.source, in: *anonymous}
  - {fault: ecall-no-msd, fails: ecall.msd, in: "21.3"}
  - {fault: ecall-msd-141-bytes, fails: ecall.msd-size, in: "21.3"}
  - {fault: ecall-msd-as-hex, fails: ecall.msd-encoding, in: "21.3"}
  - {fault: ecall-msd-required, fails: ecall.msd-disposition, in: "21.3"}
  - {fault: ecall-automatic-urn, fails: ecall.service, in: "21.3"}
  - {fault: ecall-no-control-accept, fails: ecall.accept, in: "21.3"}
  - {fault: ecall-no-recv-info, fails: ecall.recv-info, in: "21.3"}
  - {fault: no-emergency-pdn, fails: eps.emergency-pdn, in: *eight}
  - {fault: sip-on-ims-bearer, fails: eps.emergency-bearer, in: *eight}
  - {fault: call-on-ims-bearer, fails: eps.emergency-bearer, in: *anonymous}
  - {fault: releases-pdn-on-notify, fails: eps.emergency-pdn-kept, in: 19.5.9}
  - {fault: cs-before-timer, fails: cs.after-timer, in: "21.3"}
  - {fault: cs-late-fallback, fails: cs.fallback-in-time, in: "21.3"}
  - {fault: no-cs-attempt, fails: cs.emergency-setup, in: "21.3"}
  - {fault: drops-cs-call, fails: cs.call-held, in: "21.3"}
  - {fault: no-attach-complete, config: {timeout: 5s}, fails: eps.attach, in: *calling, verdict: INCONC}
  - {fault: no-attach-complete, fails: [eps.attach, cs.no-other-call], in: 19.4.6, verdict: INCONC}
  - {fault: emergency-pdn-with-apn, fails: eps.no-apn, in: *eight}
  - {fault: ignores-dedicated-bearer, fails: eps.dedicated-bearer, in: *eight}
  - {fault: emergency-pdn-as-initial, fails: eps.emergency-pdn, in: *eight}
  - {fault: cs-before-redirect, fails: cs.after-redirect, in: "21.3"}
  - {fault: calls-over-cs-too, fails: cs.no-other-call, in: *calling}
  - {fault: ignores-deactivation, fails: eps.bearer-release, in: *calling}
  - {fault: fallback-not-emergency, fails: cs.fallback-type, in: "21.3"}
  - {fault: cm-service-not-emergency, fails: cs.service-type, in: "21.3"}
  - {fault: cs-automatic-bit, fails: cs.category, in: "21.3"}
  - {fault: cs-no-category, fails: cs.category, in: "21.3"}
  - {fault: cs-on-e-utra, fails: cs.cell, in: "21.3"}
  - {fault: cs-no-connect-acknowledge, fails: cs.call-connected, in: "21.3"}
  - {fault: esp-own-spi, fails: security.esp, in: *challenged}
  - {fault: esp-client-spi, fails: security.esp, in: *challenged}
  - {fault: esp-swapped-keys, fails: sequence.answer-challenge, in: *challenged}
  - {fault: esp-wrong-ik, fails: sequence.answer-challenge, in: *challenged}
  - {fault: esp-wrong-ck, fails: sequence.answer-challenge, in: *challenged}
  - {fault: bye-plain, fails: security.esp, in: *registered}
  - {fault: stops-audio-on-notify, fails: media.continues, in: 19.5.9}
  - {fault: wrong-payload-type, fails: media.payload-type, in: 19.5.9}
  - {fault: cs-no-release, fails: cs.call-cleared, in: "21.3"}
  - {fault: subscribes-for-emergency, fails: sequence.no-emergency-subscription, in: *registered}
  - {fault: dials-on-emergency-registration, fails: [eps.ims-bearer, invite.route, invite.security-association], in: 19.3.4}
  - {fault: invite-from-protected-port, fails: [invite.contact-port, invite.via-port, sequence.ack], in: *anonymous}
  - {fault: invite-from-protected-port, ue: {tcp: true}, fails: [invite.source-port, sequence.ack], in: *anonymous}
  - {fault: stays-on-old-sa, fails: dialog.newest-security-association, in: [19.5.7, call-reregistration]}
  - {fault: holds-call-on-notify, fails: sequence.call-not-held, in: 19.5.9}
  - {fault: cancels-slow-call, fails: ecall.kept-until-timer, in: "21.3"}
  - {fault: cancels-slow-call, fails: sequence.call-not-cancelled, in: 19.5.7}
  - {fault: registers-twice, fails: sequence.one-emergency-registration, in: [19.3.3, 19.5.9, "21.3", *located]}
  - {fault: refreshes-at-once, fails: sequence.one-emergency-registration, in: [19.3.3, 19.5.9, "21.3", *located]}
  - {fault: prack-no-route, fails: dialog.route, in: 19.5.9}
  - {fault: no-update, fails: sequence.expected, in: 19.5.9}
  - {fault: update-no-verify, fails: sec-agree.verify, in: 19.5.9}
  - {killed-at: 1s, fails: sequence.no-crash, in: [19.5.7, 19.5.9, "21.3"]}

  # Faults, in the other scenarios.
  - {fault: no-emergency-pdn, fails: eps.emergency-pdn, in: [call-with-location, call-from-new-address]}
  - {fault: skips-emergency-registration, fails: sequence.register-first, in: *located}
  - {fault: invite-no-location, fails: invite.geolocation, in: call-with-location}
  - {fault: invite-no-geolocation-routing, fails: invite.geolocation-routing, in: call-with-location}
  - {fault: invite-no-usage-rules, fails: invite.pidf-lo, in: call-with-location}
  - {fault: invents-location, fails: invite.no-geolocation, in: call-without-location}
  - {fault: invite-no-access-network, fails: access-network.info, in: call-without-location}
  - {fault: no-ack, fails: sequence.ack, in: [*located, *no-service, call-with-giba, call-lost-200]}
  - {fault: no-bye, fails: sequence.bye, in: [*located, *no-service, call-with-giba, call-lost-ack, call-tcp-closed]}
  - {fault: attach-not-emergency, fails: eps.emergency-attach, in: call-without-usim}
  - {fault: attach-not-emergency, fails: [eps.emergency-attach, cs.no-other-call], in: call-in-limited-service}
  - {fault: registers-without-usim, fails: sequence.no-register, in: call-without-usim}
  - {fault: named-from, fails: invite.from-anonymous, in: *no-service}
  - {fault: invite-no-instance, fails: invite.instance, in: *no-service}
  - {fault: no-call-in-limited-service, fails: eps.emergency-pdn, in: call-in-limited-service}
  - {fault: ignores-bye, fails: sequence.bye-answered, in: [call-released-by-psap, call-tcp-closed-psap-bye, psap-callback, *answered]}
  - {fault: ignores-deactivation, fails: eps.bearer-release, in: call-released-by-psap}
  - {fault: no-giba-for-emergency, fails: sequence.register-first, in: call-with-giba}
  - {fault: invite-wrong-from, fails: invite.from, in: call-with-giba}
  - {fault: invite-service-route, fails: invite.route, in: call-with-giba}
  - {fault: never-refreshes, fails: sequence.refresh-at-half-life, in: [19.5.7, *refreshed]}
  - {fault: refreshes-early, fails: sequence.refresh-at-half-life, in: *refreshed}
  - {fault: refresh-keeps-spi-c, fails: register.new-spi-c, in: *refreshed}
  - {fault: refresh-no-sos, fails: register.contact-sos, in: *refreshed}
  - {fault: auth-res-as-hex, fails: register.auth-response, in: [call-reregistration, aka-resync]}
  - {fault: bye-old-verify, fails: sec-agree.verify, in: call-reregistration}
  - {fault: switches-port-unchallenged, fails: dialog.security-association, in: call-refresh}
  - {fault: keeps-registration-at-new-address, fails: sequence.register-first, in: call-from-new-address}
  - {fault: sip-on-ims-bearer, fails: eps.emergency-bearer, in: call-from-new-address}
  - {fault: silent-second-call, fails: media.begins, in: call-from-new-address}
  - {fault: keeps-expired-registration, fails: [sequence.no-idle-refresh, sequence.register-first], in: call-after-expiry}
  - {fault: no-ack-380, fails: sequence.ack-failure, in: [call-503, cs-after-380, cs-after-emergency-380, *refused]}
  - {fault: ignores-retry-after, fails: sequence.retry-after, in: [call-503, register-503, subscribe-503]}
  - {fault: cancels-slow-call, fails: [sequence.call-not-cancelled, sequence.call-kept], in: call-lost-200}
  - {fault: acks-only-once, fails: sequence.ack-again, in: call-lost-ack}
  - {fault: drops-call-on-close, fails: sequence.call-kept, in: *closed}
  - {fault: refuses-callback, fails: sequence.callback-answered, in: psap-callback}
  - {fault: callback-no-record-route, fails: response.record-route, in: psap-callback}
  - {fault: callback-unoffered-codec, fails: sdp.answer, in: psap-callback}
  - {fault: ignores-cell-support, fails: cs.first-attempt, in: *cs-first}
  - {fault: no-cs-attempt, fails: cs.emergency-setup, in: [*cs-first, cs-after-emergency-380, *refused]}
  - {fault: ignores-380, fails: cs.emergency-setup, in: cs-after-380}
  - {fault: calls-over-cs-too, fails: cs.after-refusal, in: [cs-after-emergency-380, *refused]}
  - {fault: cm-service-not-emergency, fails: cs.service-type, in: cs-after-emergency-380}
  - {fault: cs-automatic-bit, fails: cs.category, in: [cs-without-emergency-bearers, ecall-486, ecall-603]}
  - {fault: cs-manual-bit, fails: cs.category, in: [ecall-600, ecall-cell-without-ecall]}
  - {fault: auts-as-hex, fails: register.auts, in: aka-resync}
  - {fault: accepts-old-sqn, fails: [register.auts, contact.unprotected-port, register.new-port-c, register.new-spi-c, register.new-spi-s, register.no-verify, register.unprotected, register.via-rport], in: aka-resync}
  - {fault: accepts-bad-mac, fails: [register.mac-failure, contact.unprotected-port, register.new-port-c, register.new-spi-c, register.new-spi-s, register.no-verify, register.unprotected, register.via-rport], in: aka-bad-mac}
  - {fault: report-keeps-offer, fails: [register.new-port-c, register.new-spi-c, register.new-spi-s], in: [aka-resync, aka-bad-mac]}
  - {fault: mac-failure-with-response, fails: register.mac-failure, in: aka-bad-mac}
  - {fault: auth-res-cut-at-zero, fails: register.auth-response, in: aka-zero-in-res}
  - {fault: ignores-423, fails: sequence.register-again, in: register-423}
  - {fault: ignores-min-expires, fails: register.min-expires, in: register-423}
  - {fault: never-retransmits, fails: sequence.retransmission, in: register-lost-200}
  - {fault: invite-unprotected, fails: invite.security-association, in: register-lost-200}
  - {fault: ecall-automatic-urn, fails: ecall.service, in: ecall-manual}
  - {fault: ecall-manual-urn, fails: ecall.service, in: ecall-automatic}
  - {fault: ecall-no-msd, fails: ecall.msd, in: *answered}
  - {fault: ecall-msd-141-bytes, fails: ecall.msd-size, in: *answered}
  - {fault: ecall-msd-as-hex, fails: ecall.msd-encoding, in: *answered}
  - {fault: ecall-no-recv-info, fails: ecall.recv-info, in: *answered}
  - {fault: ignores-info, fails: sequence.info-answered, in: ecall-msd-update}
  - {fault: ignores-msd-request, fails: sequence.msd-update, in: ecall-msd-update}
  - {fault: msd-update-no-package, fails: ecall.info-package, in: ecall-msd-update}
  - {fault: drops-unacknowledged-ecall, fails: sequence.call-kept, in: ecall-not-acknowledged}

  # Faults, in the scenarios above.
  - {fault: subscribe-unprotected, fails: sequence.forbidden, in: plain-steps}
  - {fault: refreshes-early, fails: sequence.timing, in: plain-timing}
  - {fault: stays-on-old-sa, fails: register.newest-security-association, in: two-refreshes}
  - {fault: stays-on-old-sa, fails: invite.newest-security-association, in: call-after-refresh}

  # The rules of a dialog.
  - {alter: ['^CANCEL', 'urn:service:sos', '$&.fire'], fails: cancel.request-uri, in: cancelled}
  - {alter: ['^CANCEL', 'z9hG4bK', '$&x'], fails: cancel.branch, in: cancelled}
  - {alter: ['^CANCEL', 'CSeq: 1', 'CSeq: 2'], fails: cancel.cseq, in: cancelled}
  - {alter: ['^INVITE', 'Content-Type: application/sdp', 'Content-Type: application/xyz'], fails: dialog.sdp-answer, in: acknowledged}
  - {alter: ['^PRACK', '\r\n\r\n', "\r\nContent-Type: application/sdp\r\n\r\n<kept>", '(v=0[^]*remote sendrecv\r\n)'], warns: dialog.one-offer, in: offer-unanswered}
  - {alter: ['^PRACK', 'RAck:', "Content-Type: text/plain\r\nRAck:"], fails: prack.content-type, in: 19.5.9}
  - {alter: ['^UPDATE', 'application/sdp', 'text/plain'], fails: [update.content-type, sequence.expected], in: 19.5.9}

  # A UE that is not what it declares, or what the network can serve.
  - {ue: {tcp: false}, declares: {tcp: true}, fails: invite.over-tcp, in: *closed}
  - {ue: {tcp: true}, declares: {tcp: false}, fails: [register.over-udp, sequence.register-first], in: register-lost-200}
  - {ue: {location: true}, declares: {location: false}, fails: [invite.no-geolocation, invite.no-pidf-lo], in: call-without-location}
  - {ue: {preconditions: false}, warns: invite.preconditions, in: 19.5.9}
  - {config: {listen: "[::1]:5060"}, warns: eps.new-address, in: call-from-new-address, verdict: INCONC}
