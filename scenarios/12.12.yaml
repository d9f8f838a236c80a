id: "12.12"
title: MO MTSI Voice Call Successful with preconditions at both originating UE and terminating UE
reference: TS 34.229-1 12.12
edition: V17.0.0
applies: {mtsi: true, preconditions: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {receives: INVITE, reliable: [183, 180], codecs: [AMR-WB, AMR]}
    - {sends: 183 INVITE, sdp: {without: telephone-event}}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - run: C.21
  - run: call-stays-up
  - {run: C.32, as: {1: "13A", 2: "14", 3: "15"}}

covers:
  sequence.prack: It acknowledges the reliable responses
  sequence.ack: It completes the call
  sequence.resources-confirmed: It says when it has its resources
  sdp.codecs: It offers AMR-WB and AMR
  sdp.preconditions: Its SDP has the preconditions of each step
  dialog.security-association: It sends its requests over the security associations of its registration
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - What the media hold
