id: "12.24"
title: MT MTSI speech call / EVS
reference: TS 34.229-1 12.24
edition: V17.0.0
applies: {mtsi: true, preconditions: true, evs: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {sends: UPDATE, hold: {until: "6A"}, delay: 500ms, sdp: {replace: {"a=des:qos mandatory remote *": "a=des:qos optional remote sendrecv"}}}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - {run: C.45, as: {6A: "6A"}}

covers:
  sequence.session-progress: It answers the offer in a 183
  sequence.call-answered: It accepts the call when the user answers
  sequence.no-early-alerting: It rings only once the caller has its resources
  response.record-route: Its responses have the headers of annex A
  sdp.agreed-codec: It answers with EVS
  sdp.preconditions: Its SDP has the preconditions of each step
  sequence.bye-answered: It answers the network's BYE
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - What the media hold
