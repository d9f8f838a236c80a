# Registration, PDU sessions and fallback. The format is at the top of faults.yaml.

groups:
  - &sessions [5gs-call-without-usim, 5gs-ecall-486, 5gs-ecall-unanswered]
  - &to-cs [5gs-ecall-486, 5gs-ecall-unanswered]
  - &fallback [emergency-services-fallback, call-with-eps-fallback]
  - &nr {access: nr}

scenarios:
  session-release:
    network: {epc: [{sends: CELL INFORMATION, access: nr}]}
    preamble: [{ue: power-on}, {run: 5gs-A.2}]
    steps: [{ue: dial-emergency}, {run: 5gs-emergency-session}, {run: 5gs-session-release}]
  second-session:
    network: {epc: [{sends: CELL INFORMATION, access: nr}]}
    preamble: [{ue: power-on}, {run: 5gs-A.2}]
    steps:
      - ue: dial-emergency
      - run: 5gs-emergency-session
      - run: 5gs-A.3
      - run: 5gs-A.6
      - run: 5gs-A.8
      - run: 5gs-session-release
      - ue: dial-emergency
      - expect: PDU SESSION ESTABLISHMENT ACCEPT
        where: {pdn: emergency}

proofs:
  - {fault: no-registration-complete, fails: 5gs.registration, in: [5gs-call-without-usim, 5gs-ecall-486]}
  - {fault: no-emergency-pdn, fails: 5gs.emergency-session, in: 5gs-ecall-unanswered}
  - {fault: emergency-session-with-dnn, fails: 5gs.no-dnn, in: *sessions}
  - {fault: emergency-session-with-s-nssai, fails: 5gs.no-s-nssai, in: *sessions}
  - {fault: emergency-session-as-initial, fails: 5gs.request-type, in: *sessions}
  - {fault: emergency-session-ssc-mode-2, fails: 5gs.ssc-mode, in: *sessions}
  - {fault: service-request-not-emergency, fails: 5gs.service-type, in: *to-cs}
  - {fault: rrc-cause-not-emergency, fails: 5gs.rrc-cause, in: [*sessions, emergency-services-fallback]}
  - {fault: ignores-voice-flow, fails: 5gs.voice-flow, in: 5gs-ecall-unanswered}
  - {fault: ignores-voice-flow-release, fails: 5gs.voice-flow-release, in: 5gs-call-without-usim}
  - {fault: ignores-session-release, fails: 5gs.session-release, in: session-release}
  - {alter: ['^0204f1.{26}7e0067.{6}2e..03c1', '$', '250403736f73'], fails: 5gs.no-dnn, in: second-session}
  - {alter: ['^0204f1.{26}7e0067.{6}2e....c1.*83$', '83$', '81'], fails: 5gs.emergency-session, in: 5gs-10.2}
  - {alter: ['^0204f1.{26}7e0067.{6}2e..00cc', '00cc', '4dcc'], warns: nas.elements, in: 5gs-10.2}
  - {alter: ['^0204f1.{26}7e0067.{6}2e..00d4', '00d4', '4dd4'], warns: nas.elements, in: session-release}
  - {alter: ['^0204f1.{26}7e0041', '$', '7100037e0041'], warns: nas.elements, in: 5gs-10.2}
  - {alter: ['^0204f1.{26}7e0041', '$', '7100037e0043'], warns: nas.elements, in: 5gs-10.2}

  # The cases of EPS find the same mistakes where the configuration selects the NR cell.
  - {fault: emergency-session-with-dnn, config: *nr, fails: eps.no-apn, in: 19.1.2}
  - {fault: emergency-session-as-initial, config: *nr, fails: eps.no-apn, in: 19.1.2}
  - {fault: emergency-session-with-s-nssai, config: *nr, fails: 5gs.no-s-nssai, in: 19.1.2}
  - {fault: no-emergency-pdn, config: *nr, fails: eps.emergency-pdn, in: 19.1.2}
  - {fault: sip-on-ims-bearer, config: *nr, fails: eps.emergency-bearer, in: 19.1.2}
  - {fault: ignores-voice-flow, config: *nr, fails: eps.dedicated-bearer, in: [19.1.2, "12.12"]}
  - {fault: ignores-voice-flow-release, config: *nr, fails: eps.bearer-release, in: 19.1.2}
  - {fault: ignores-session-release, config: *nr, fails: eps.bearer-release, in: 19.1.2}
  - {fault: releases-pdn-on-notify, config: *nr, fails: eps.emergency-pdn-kept, in: 19.5.9}
  - {fault: ignores-cell-support, config: *nr, fails: cs.first-attempt, in: cs-without-emergency-bearers}
  - {fault: invite-lte-cell, config: *nr, fails: access-network.type, in: 19.1.2}

  - {fault: registration-not-emergency, fails: [5gs.emergency-registration, cs.no-other-call], in: 5gs-call-without-usim}
  - {fault: invents-suci, fails: 5gs.pei, in: 5gs-call-without-usim}
  - {fault: registers-without-usim, fails: sequence.no-register, in: 5gs-call-without-usim}
  - {fault: named-from, fails: invite.from-anonymous, in: 5gs-call-without-usim}
  - {fault: no-ack, fails: sequence.ack, in: [5gs-call-without-usim, *fallback]}
  - {fault: no-bye, fails: sequence.bye, in: [5gs-call-without-usim, call-with-eps-fallback]}

  - {fault: no-emergency-fallback, fails: [5gs.emergency-fallback, cs.no-other-call], in: emergency-services-fallback}
  - {fault: ignores-redirect, fails: 5gs.eps-fallback, in: *fallback}
  - {fault: no-update-complete, fails: 5gs.eps-fallback, in: *fallback}
  - {fault: keeps-nr-cell, fails: access-network.type, in: *fallback}
  - {fault: invite-lte-cell, fails: access-network.type, in: call-with-eps-fallback}
  - {alter: ['^UPDATE', 'E-UTRAN-FDD;utran-cell-id-3gpp=\w+', 'NR-FDD;utran-cell-id-3gpp=00101000001000004001'], warns: access-network.type, in: call-with-eps-fallback}
  - {fault: emergency-pdn-as-initial, fails: eps.emergency-pdn, in: emergency-services-fallback}
  - {fault: ignores-deactivation, fails: eps.bearer-release, in: *fallback}
  - {fault: no-bye, ue: {nas: false}, fails: sequence.bye, in: *fallback}
  - {fault: ignores-dedicated-bearer, fails: eps.dedicated-bearer, in: *fallback}
  - {alter: ['^0204f1.{26}7e0041', '100101', '100100'], fails: 5gs.s1-mode, verdict: INCONC, in: emergency-services-fallback}
  - {alter: ['^0204f1.{26}7e004c', '..$', 'ee'], warns: nas.elements, in: [emergency-services-fallback, 5gs-ecall-unanswered]}

  - {fault: ecall-only-skips-registration, fails: ecall.registers-first, in: 5gs-ecall-486}
  - {fault: ecall-no-msd, fails: ecall.msd, in: *to-cs}
  - {fault: offers-no-evs, fails: sdp.codecs, in: *to-cs}
  - {fault: no-ack-380, fails: sequence.ack-failure, in: 5gs-ecall-486}
  - {fault: cancels-slow-call, fails: ecall.kept-until-timer, in: 5gs-ecall-unanswered}
  - {fault: cs-before-timer, fails: cs.after-timer, in: 5gs-ecall-unanswered}
  - {fault: no-cs-attempt, fails: cs.emergency-setup, in: *to-cs}
  - {fault: cs-automatic-bit, fails: cs.category, in: *to-cs}
  - {fault: cs-second-category, fails: cs.category-alone, in: *to-cs}
  - {fault: drops-cs-call, fails: cs.call-held, in: *to-cs}
