id: "12.13"
title: MT MTSI speech call with preconditions at both originating UE and terminating UE
reference: TS 34.229-1 12.13
edition: V17.0.0
applies: {mtsi: true, preconditions: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {sends: UPDATE, hold: {until: "6A"}, delay: 500ms}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - {run: C.11, as: {6A: "6A"}}

covers:
  sequence.session-progress: It answers the offer in a 183
  sequence.call-answered: It accepts the call when the user answers
  sequence.no-early-alerting: It rings only once the caller has its resources
  response.record-route: Its responses have the headers of annex A
  sdp.preconditions: Its SDP has the preconditions of each step
  sequence.bye-answered: It answers the network's BYE
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - What the media hold
