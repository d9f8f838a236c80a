procedure: redirected-to-cs
title: An ordinary call that gets 380 in a network without emergency bearers, and is made over CS
description: >-
  The user dials an ordinary number, and the network answers 380 to say that it is an emergency number. The network
  has no emergency bearers, so the UE has to call over CS.
clause: TS 34.229-1 19.3.2
parameters:
  service: []
  rows: {emergency-setup: []}
  id: cs.emergency-setup
  fallback-within: 2s
meanings:
  service: NORMAL where the CS call is no emergency call
  rows: The default message, with its conditions, against which the set-up message is checked
  id: The check that fails if there is no CS call
  fallback-within: How soon after the refusal a request for CS fallback has to come
steps:
  - run: to-cs
  - {step: 5a1, never: [PDN CONNECTIVITY REQUEST, PDU SESSION ESTABLISHMENT REQUEST, REGISTER, INVITE], where: [{pdn: emergency}, {emergency: true}], id: cs.first-attempt, clause: TS 23.167 H.5}
  - {step: "3", never: [EXTENDED SERVICE REQUEST, CM SERVICE REQUEST, EMERGENCY SETUP, SETUP], until: "3", id: cs.after-refusal}
  - {step: "1", ue: dial +15550100199}
  - {step: "2", expect: INVITE, conforms: {A.2.1: [A1, A4, MTSI], dialled-number: []}}
  - {step: "3", expect: 380 INVITE, answers: "2"}
  - {step: "4", run: failure-ack}
  - optional:
      - {step: 4Aa1, expect: EXTENDED SERVICE REQUEST, after: "3", within: $fallback-within, conforms: {fallback-request: [$service]}, id: cs.fallback-in-time}
      - {run: cs-redirect, as: {1: 4Aa2}}
  - {run: cs-setup, with: {service: $service, rows: $rows, id: $id, because: TS 24.229 L.2.2.6}, as: {1: 5a1}}
  - {run: cs-held, as: {1: 5a1}}
  - {step: 5a2, epc: cell unsuitable}
  - {run: cs-clearing, as: {1: 5a3}}
  - {run: cs-registration, as: {1: 5b4}}
