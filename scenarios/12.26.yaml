id: "12.26"
title: MT MTSI speech call / EVS / AMR-WB IO mode
reference: TS 34.229-1 12.26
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
  - {run: C.44, as: {2: "2"}}
  - {never: BYE, for: 1s, id: sequence.call-kept}
  - {never: BYE, until: "16", id: sequence.call-kept}
  - {step: "14", send: INVITE, by: scscf, in: "2", sdp: {parameters: {EVS: evs-mode-switch=1}}}
  - {step: "14A", whenever: 100 INVITE, from: ue, conforms: A.2.2}
  - step: "15"
    expect: 200 INVITE
    from: ue
    answers: "14"
    conforms: {mtsi-answer: [EVS, RESERVED], A.3.1: [A2]}
    checks: [{id: sdp.evs-mode-switch, field: sdp.audio.fmtp.EVS.evs-mode-switch, is: 1, follows: [sdp.answer, sdp.agreed-codec]}]
    id: sequence.offer-answered
  - {step: "15A", expect: ACK, from: network}
  - {step: "16", scscf: hangup}
  - {step: "16", expect: BYE, from: network}
  - {step: "17", expect: 200 BYE, from: ue, answers: "16", conforms: A.3.1, overlaps: true, id: sequence.bye-answered}
  - {step: "18", run: bearer-release}

covers:
  sequence.prack: It acknowledges the reliable responses
  sequence.ack: It completes the call
  dialog.route: Its requests have the headers of annex A
  sdp.preconditions: Its SDP has the preconditions of each step
  sdp.evs-mode-switch: It takes up the AMR-WB IO mode
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - What the media hold
