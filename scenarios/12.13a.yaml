id: "12.13a"
title: MT MTSI speech call when remote end reserves resources before sending INVITE
reference: TS 34.229-1 12.13a
edition: V17.0.0
applies: {mtsi: true, preconditions: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - {run: mtsi-progress, with: {call: call mtsi-reserved, answer: RESERVED}, as: {1: "1", 4: "4", 5: "5", 6: "6"}}
  - {run: mtsi-answering, as: {9: "7", 10: "8", 11: "9", 11A: "9A", 12: "10", 13: "11", 14: "12", 15: "13"}}

covers:
  sequence.session-progress: It answers the offer in a 183
  sequence.call-answered: It accepts the call when the user answers
  response.record-route: Its responses have the headers of annex A
  sdp.preconditions: Its SDP has the preconditions of each step
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - What the media hold
