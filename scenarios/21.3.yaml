id: 21.3
title: eCall over IMS / manual / MSD transfer fails / CS eCall after timer expiry
reference: TS 34.229-1 21.3
edition: before V17.0.0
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
  - {run: no-strays, with: {to-cs: true}}
  - run: unanswered-ecall
    with: {emerg-request: $emerg-request}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8a1: 8a1, 8a2: 8a2}
  - run: cs-call
    with: {ecall: A20, held: 5s, because: TS 24.229 5.1.6.11.2}
    as: {1: 9.1, 2: 9.2, 3: 9.3, 4: 9.4}

covers:
  ecall.service: It calls the manual eCall service
  ecall.msd: The INVITE carries the MSD
  ecall.msd-size: The MSD has at most 140 bytes
  ecall.kept-until-timer: It does not give the eCall up before emerg-request ends
  cs.after-timer: It makes no CS attempt before emerg-request ends
  cs.fallback-in-time: A request for CS fallback comes within 2 s of that
  cs.emergency-setup: It then calls over CS
  cs.category: The CS call is marked as a manual eCall
  cs.call-held: It holds that call for 5 s
not-covered:
  - An eCall that is given up without a message
  - The MSD that is sent in band on the CS call
  - Authentication and ciphering in the CS domain
