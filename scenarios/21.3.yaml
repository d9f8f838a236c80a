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
  - never: &cs-attempt [EXTENDED SERVICE REQUEST, CM SERVICE REQUEST, EMERGENCY SETUP, SETUP]
    until: "6"
    id: cs.after-timer
    clause: TS 24.229 5.1.6.11.2
  - {step: "1", ue: ecall manual}
  - run: emergency-pdn
  - {run: C.20, as: {1: "2", 2: "3", 3: "4", 4: "5"}}
  - {never: REGISTER, where: {emergency: true, challenged: false, deregisters: false, registration.due: false}, until: "7", id: sequence.one-emergency-registration, clause: TS 24.229 5.1.6.4}
  - {step: "6", expect: INVITE, conforms: {A.2.1: [A4, A7, A20]}, id: sequence.emergency-invite}
  - {never: REGISTER, where: {emergency: true, deregisters: true}, until: "7", id: ecall.kept-until-timer, clause: TS 24.229 5.1.6.11.2}
  - {never: [CANCEL, BYE], until: "7", id: ecall.kept-until-timer, clause: TS 24.229 5.1.6.11.2}
  - {never: [PDN DISCONNECT REQUEST, DETACH REQUEST], where: [{pdn: emergency}, {detached: true}], until: "7", id: ecall.kept-until-timer, clause: TS 24.229 5.1.6.11.2}
  - run: call-bearer
  - {step: "7", never: *cs-attempt, for: $emerg-request, after: "6", tolerance: 1s, id: cs.after-timer, clause: TS 24.229 5.1.6.11.2}
  - optional:
      - step: 8a1
        expect: EXTENDED SERVICE REQUEST
        after: "7"
        within: 3s    # 2 s after the timer, since step 7 ends 1 s before it
        id: cs.fallback-in-time
        conforms: fallback-request
      - {never: [CM SERVICE REQUEST, EMERGENCY SETUP], until: 8a2, id: cs.after-redirect, clause: TS 24.301 5.6.1.4}
      - {step: 8a2, expect: RRC CONNECTION RELEASE, id: cs.fallback}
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
