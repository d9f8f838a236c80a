procedure: unanswered-ecall
title: A manual eCall that nothing answers, up to the UE's move to CS
description: >-
  The UE registers for emergency and sends its eCall INVITE, which gets no answer. It has to keep waiting until its
  timer ends, and may then ask for CS fallback.
clause: TS 34.229-1 21.3
parameters:
  emerg-request: 15s
  pdn: emergency-pdn
  registration: C.20
  invite: []
  bearer: call-bearer
meanings:
  emerg-request: How long the UE's timer for an emergency INVITE runs
  pdn: The procedure that sets up the emergency PDN or PDU session
  registration: The procedure of the emergency registration
  invite: More conditions of A.2.1 for the INVITE
  bearer: The procedure that sets up the bearer or the voice flow of the call
steps:
  - step: "6"
    never: &cs-attempt [EXTENDED SERVICE REQUEST, CM SERVICE REQUEST, EMERGENCY SETUP, SETUP]
    until: "6"
    id: cs.after-timer
    clause: TS 24.229 5.1.6.11.2
  - {step: "1", ue: ecall manual}
  - run: $pdn
  - {run: $registration, as: {1: "2", 2: "3", 3: "4", 4: "5"}}
  - {step: "7", never: REGISTER, where: {emergency: true, challenged: false, deregisters: false, registration.due: false}, until: "7", id: sequence.one-emergency-registration, clause: TS 24.229 5.1.6.4}
  - {step: "6", expect: INVITE, conforms: {A.2.1: [A4, A7, A20, $invite]}, id: sequence.emergency-invite}
  - {step: "7", never: REGISTER, where: {emergency: true, deregisters: true}, until: "7", id: ecall.kept-until-timer, clause: TS 24.229 5.1.6.11.2}
  - {step: "7", never: [CANCEL, BYE], until: "7", id: ecall.kept-until-timer, clause: TS 24.229 5.1.6.11.2}
  - {step: "7", never: [PDN DISCONNECT REQUEST, DETACH REQUEST, PDU SESSION RELEASE REQUEST, DEREGISTRATION REQUEST], where: [{pdn: emergency}, {detached: true}], until: "7", id: ecall.kept-until-timer, clause: TS 24.229 5.1.6.11.2}
  - run: $bearer
  - {step: "7", never: *cs-attempt, for: $emerg-request, after: "6", tolerance: 1s, id: cs.after-timer, clause: TS 24.229 5.1.6.11.2}
  - optional:
      - step: 8a1
        expect: EXTENDED SERVICE REQUEST
        after: "7"
        within: 3s    # 2 s after the timer, since step 7 ends 1 s before it
        id: cs.fallback-in-time
        conforms: fallback-request
      - {run: cs-redirect, as: {1: 8a2}}
