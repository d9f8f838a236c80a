id: "12.23"
title: MO MTSI speech call / EVS
reference: TS 34.229-1 12.23
edition: V17.0.0
applies: {mtsi: true, preconditions: true, evs: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {receives: INVITE, reliable: [183, 180], codecs: [EVS, AMR-WB, AMR]}
    - {sends: 183 INVITE, sdp: {without: telephone-event}}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - run: C.44
  - run: call-stays-up
  - {run: C.32, as: {1: "13A", 2: "14", 3: "15"}}

covers:
  sequence.prack: It acknowledges the reliable responses
  sequence.ack: It completes the call
  sequence.resources-confirmed: It says when it has its resources
  dialog.route: Its requests have the headers of annex A
  sdp.codec-order: It offers EVS first
  sdp.preconditions: Its SDP has the preconditions of each step
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - What the media hold
