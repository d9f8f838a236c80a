id: "12.25"
title: MO MTSI speech call / EVS offered but not supported by remote UE / AMR-WB agreed
reference: TS 34.229-1 12.25
edition: V17.0.0
applies: {mtsi: true, preconditions: true, evs: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {receives: INVITE, reliable: [183, 180], codecs: [AMR-WB, AMR]}
    - {sends: 183 INVITE, sdp: {without: telephone-event, replace: {"b=AS:37": "b=AS:38"}}}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - {run: C.44, with: {agreed: []}}
  - run: call-stays-up
  - {run: C.32, as: {1: "14", 2: "15", 3: "16"}}

covers:
  sequence.prack: It acknowledges the reliable responses
  sequence.ack: It completes the call
  sequence.resources-confirmed: It says when it has its resources
  dialog.route: Its requests have the headers of annex A
  sdp.codec-order: It offers EVS first
  sdp.agreed-codec: It goes on with AMR-WB
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - What the media hold
