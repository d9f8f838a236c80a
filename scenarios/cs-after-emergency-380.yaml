id: cs-after-emergency-380
title: An emergency call gets 380
reference: TS 24.229 5.1.6.8.1, TS 23.167 H.5
requires: {usim: true}

network:
  pcscf:
    # The delay shows a UE that goes to CS without waiting for the answer.
    - {receives: INVITE, delay: 300ms, respond: {status: 380, alternative-service: none}}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - {never: [EXTENDED SERVICE REQUEST, CM SERVICE REQUEST, EMERGENCY SETUP, SETUP], until: "2", id: cs.after-refusal}
  - ue: dial-emergency
  - run: emergency-pdn
  - run: C.20
  - {step: "1", expect: INVITE, conforms: {A.2.1: [A4, A7]}, id: sequence.emergency-invite}
  - {step: "2", expect: 380 INVITE, answers: "1"}
  - {step: "3", run: failure-ack}
  - {run: cs-fallback, with: {type: EITHER}}
  - run: cs-call

covers:
  sequence.ack-failure: It acknowledges the 380
  cs.emergency-setup: Its second attempt is over CS
  cs.service-type: It asks the MSC for an emergency call
not-covered:
  - Authentication and ciphering in the CS domain
