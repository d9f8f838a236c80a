id: 5gs-ecall-unanswered
title: A manual eCall over 5GS gets no answer, and goes to CS
reference: TS 38.523-1 11.5.13
edition: V19.0.0
applies: {nr: true, ecall-manual: true, cs: true}
requires: {usim: true}
parameters:
  emerg-request: 15s    # the UE's timer

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  psap:
    # Not even a provisional response, which would stop the UE's timer.
    - {receives: INVITE, answer: false}

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: to-cs
  - run: unanswered-ecall
    with: {emerg-request: $emerg-request, pdn: 5gs-emergency-session, registration: 5gs-A.3, invite: [A28, EVS], bearer: 5gs-voice-flow}
    as: {1: "1", 2: 2-11, 3: 2-11, 4: 2-11, 5: 2-11, 6: "12", 7: "13"}
  - {step: "14", run: cs-call, with: {ecall: [A20, ALONE], held: 5s, because: TS 24.229 5.1.6.11.2}}

covers:
  ecall.msd: The INVITE carries the MSD
  sdp.codecs: It offers EVS
  ecall.kept-until-timer: "Purpose 1: it does not give the eCall up before emerg-request ends"
  cs.after-timer: "Purpose 1: it makes no CS attempt before emerg-request ends"
  cs.emergency-setup: "Purpose 1: it then calls over CS"
  cs.category: "Purpose 1: the CS call is marked as a manual eCall"
  cs.category-alone: "Purpose 1: no other bit of its category is set"
  cs.call-held: It holds that call for 5 s
not-covered:
  - An eCall that is given up without a message
  - The establishment cause on the CS cell
  - The MSD that is sent in band on the CS call
  - Authentication and ciphering in the CS domain
