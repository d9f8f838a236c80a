id: call-with-eps-fallback
title: An ordinary call from NR, for which the network moves the UE to EPS
reference: TS 34.229-5 A.9
edition: V17.0.0
applies: {nr: true, eps-fallback: true, mtsi: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  5gc:
    - {sends: PDU SESSION MODIFICATION COMMAND, eps-fallback: true}
    - {sends: RRC RELEASE, hold: {until: A.9.1/5}}
  scscf:
    - {receives: INVITE, reliable: 183, codecs: [AMR-WB, AMR, EVS]}
    - {sends: 180 INVITE, hold: {until: A.9.2/1}}

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: one-call
  - ue: dial +15550100199
  - {step: A.9.1/1, expect: INVITE, conforms: {A.2.1: [A1, A3, A4, A28], dialled-number: []}, id: sequence.invite}
  - {never: [CANCEL, BYE], until: A.9.2/6, id: sequence.call-not-cancelled}
  - {step: A.9.1/2, expect: 100 INVITE, answers: A.9.1/1}
  - {step: A.9.1/3, expect: 183 INVITE, answers: A.9.1/1}
  - {step: A.9.1/4, expect: PRACK, conforms: {A.2.4: [A7]}, id: sequence.prack}
  - {step: A.9.1/5, expect: 200 PRACK, answers: A.9.1/4}
  # The tables have these after the move, with E-UTRAN. One that was sent before it may be in flight, so this only warns.
  - {never: [REGISTER, UPDATE], where: {list.P-Access-Network-Info: "3GPP-NR*"}, until: A.9.2/4, layer: nas, warn: true, id: access-network.type, clause: TS 34.229-5 A.9.2}
  - run: eps-fallback
  - run: call-bearer
  # The time for a REGISTER and for the UPDATE, which one-call holds to their rows.
  - {step: A.9.2/1, wait: 5s}
  - {step: A.9.2/4, expect: 180 INVITE, answers: A.9.1/1, id: sequence.resources-confirmed}
  - {step: A.9.2/5, expect: 200 INVITE, answers: A.9.1/1}
  - {step: A.9.2/6, expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
  - run: call-stays-up
  - {run: C.32, with: {release: fallback-bearer-release}}

covers:
  5gs.eps-fallback: It follows the redirect, and updates its tracking area
  eps.dedicated-bearer: It accepts the call's bearer in EPS
  access-network.type: It names the NR cell before the move, and the E-UTRA cell after it
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - The radio's part in the redirect, and fallback by handover
  - The contents of the SDP
