id: "21.3-v17"
title: eCall over IMS / Manual initiation / MSD transfer Failure / UE performs eCall in CS domain after Timer expiry / UTRAN or GERAN
reference: TS 34.229-1 21.3
edition: V17.0.0
applies: {ecall-manual: true, cs: true}
requires: {usim: true}
parameters:
  emerg-request: 15s    # the UE's timer

network:
  psap:
    # Not even a provisional response, which would stop the UE's timer.
    - {receives: INVITE, answer: false}
  epc:
    - {sends: RRC CONNECTION RELEASE, delay: 2s}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: to-cs
  - run: unanswered-ecall
    with: {emerg-request: $emerg-request}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8a1: 8a1, 8a2: 8a2}
  - run: cs-call
    with: {ecall: [A20, ALONE], held: 5s, because: TS 24.229 5.1.6.11.2}
    as: {1: 9a1, 2: 9a2, 3: 9a3, 4: 9a4}
  - {run: cs-registration, as: {1: 9b5}}

covers:
  ecall.msd: "Purpose 1: the INVITE carries the MSD"
  ecall.kept-until-timer: "Purpose 1: it does not give the eCall up before emerg-request ends"
  cs.after-timer: "Purpose 1: it makes no CS attempt before emerg-request ends"
  cs.fallback-in-time: A request for CS fallback comes within 2 s of that
  cs.emergency-setup: "Purpose 2: it then calls over CS"
  cs.category: "Purpose 2: the CS call is marked as a manual eCall"
  cs.category-alone: No other bit of its category is set
  cs.call-held: It holds that call for 5 s
not-covered:
  - An eCall that is given up without a message
  - The MSD that is sent in band on the CS call
  - Authentication and ciphering in the CS domain
