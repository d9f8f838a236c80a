id: "12.25a"
title: MT MTSI speech call / EVS offered but not supported by UE / AMR-WB agreed
reference: TS 34.229-1 12.25a
edition: V17.0.0
applies: {mtsi: true, preconditions: true, evs: false}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {sends: UPDATE, hold: {until: "6A"}, delay: 500ms, sdp: {replace: {"b=AS:65": "b=AS:37"}}}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - {run: C.11, with: {call: call mtsi-evs}, as: {6A: "6A"}}

covers:
  response.record-route: Its responses have the headers of annex A
  sdp.preconditions: Its SDP has the preconditions of each step
  sdp.agreed-codec: It answers with AMR-WB
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - What the media hold
