id: "12.13c"
title: MT MTSI speech call Successful with preconditions at originating UE and without preconditions at terminating UE
reference: TS 34.229-1 12.13c
edition: V17.0.0
applies: {mtsi: true, preconditions: false}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - {run: mtsi-progress, with: {call: call mtsi, answer: PLAIN}, as: {1: "1", 4: "4", 5: "5", 6: "6"}}
  - {run: mtsi-answering, with: {ringing: PLAIN, accepting: PLAIN}, as: {9: "7", 10: "7A", 11: "7B", 11A: "7C", 12: "8", 13: "9", 14: "10", 15: "11"}}

covers:
  sequence.session-progress: It answers the offer in a 183
  sequence.call-answered: It accepts the call when the user answers
  sdp.no-preconditions: It does not take up the caller's preconditions
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - What the media hold
