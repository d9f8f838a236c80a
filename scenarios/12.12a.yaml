id: "12.12a"
title: MO MTSI Voice Call Successful without preconditions at both originating UE and terminating UE
reference: TS 34.229-1 12.12a
edition: V17.0.0
applies: {mtsi: true, preconditions: false}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {receives: INVITE, reliable: 183, preconditions: false, codecs: [AMR-WB, AMR]}
    - {sends: 183 INVITE, sdp: {without: telephone-event}}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - run: C.21f
  - run: call-stays-up
  - {run: C.32, as: {2: "10", 3: "11"}}

covers:
  sequence.prack: It acknowledges the reliable responses
  sequence.ack: It completes the call
  sdp.codecs: It offers AMR-WB and AMR
  sdp.no-preconditions: It offers no preconditions
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - What the media hold
