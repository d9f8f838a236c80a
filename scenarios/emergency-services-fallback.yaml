id: emergency-services-fallback
title: An emergency call from NR, which the network has only by fallback to EPS
reference: TS 38.523-1 11.1.7
edition: V19.0.0
applies: {nr: true, eps-fallback: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  5gc:
    - {sends: REGISTRATION ACCEPT, emergency-services: fallback}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: 5gs-A.2
    checks:
      - {id: 5gs.s1-mode, if: {s1-mode: [true, false]}, field: s1-mode, is: true, expected: its 5GMM capability has S1 mode}

steps:
  - run: no-strays
  - {step: "5", never: PDU SESSION ESTABLISHMENT REQUEST, where: {pdn: emergency}, id: 5gs.emergency-fallback, clause: TS 24.501 5.6.1.1}
  - {step: "5", never: [REGISTER, INVITE], where: {emergency: true}, until: "8", layer: nas, id: 5gs.emergency-fallback, clause: TS 23.502 4.13.4.2}
  - {step: "2", ue: dial-emergency}
  - step: "5"
    expect: 5GMM SERVICE REQUEST
    where: {5gs-service-type: 4}
    conforms: emergency-connection
    id: 5gs.emergency-fallback
    clause: TS 24.501 5.6.1.2.1
  - {run: eps-fallback, with: {rows: emergency-connection}, as: {1: "6", 2: "8", 3: 10E, 4: "11"}}
  - {step: 12-17, run: emergency-pdn}
  - {step: 12-17, run: C.20}
  - {step: "20", run: C.22}
  - {step: "21", never: BYE, where: {dialog.forked: false}, for: 1s, id: sequence.call-kept}
  - {step: "22", run: C.32, with: {release: fallback-bearer-release}}

covers:
  5gs.emergency-fallback: "Purpose 1: it asks for emergency services fallback, and for no emergency session on NR"
  5gs.rrc-cause: "Purposes 1 and 2: its RRC connections are for emergency, if it says what they are for"
  5gs.eps-fallback: "Purpose 2: it follows the redirect, and updates its tracking area"
  eps.emergency-pdn: "Purpose 2: it asks for the emergency PDN there"
  eps.dedicated-bearer: "Purpose 2: it accepts the call's bearer"
  access-network.type: "Purpose 2: it names the E-UTRA cell"
  sequence.ack: "Purpose 2: it completes the call"
not-covered:
  - Access control, and the radio's part in the redirect
  - The mapping of the security context
