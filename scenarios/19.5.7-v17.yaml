id: 19.5.7-v17
title: User-initiated emergency reregistration / The user initiates an emergency call
reference: TS 34.229-1 19.5.7
edition: V17.0.0
requires: {usim: true}

network:
  scscf:
    - {sends: 200 REGISTER, where: {emergency: true}, times: 1, expires: 30s}
    - {sends: 200 REGISTER, where: {emergency: true}, expires: 1200s}
    - {receives: REGISTER, where: {emergency: true}, challenge: always}
  psap:
    - {receives: INVITE, preconditions: false}
    - {sends: 200 INVITE, hold: {until: 2D}}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - {step: "1", ue: dial-emergency}
  - {step: "1", run: emergency-pdn}
  - {step: "1", run: C.20}
  - {never: REGISTER, where: {emergency: true}, until: "2", id: sequence.call-before-refresh}
  - {step: "2", expect: INVITE, conforms: {A.2.1: [A4, A7]}, id: sequence.emergency-invite}
  - {never: [CANCEL, BYE], until: "4", id: sequence.call-not-cancelled}
  - run: call-bearer
  - run: preconditions
  - {step: "2", expect: 180 INVITE, answers: "2"}
  - step: 2A
    expect: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    after: "1"
    not-before: 14.8s    # 200 ms are allowed for the UE's clock
    within: 30s
    id: sequence.refresh-at-half-life
    clause: TS 24.229 5.1.1.4.1, 5.1.6.4
    conforms: {A.1.1: [A2, A7], refresh: []}
  - {step: 2B, expect: 401 REGISTER, answers: 2A}
  - run: resync
  - {step: 2C, expect: REGISTER, where: {challenged: true}, conforms: {A.1.1: [A2, A7]}, id: sequence.answer-challenge}
  - {step: 2D, expect: 200 REGISTER, answers: 2C}
  - {step: "3", expect: 200 INVITE}
  - {step: "4", expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
  # The 200 of step 2D left together with that of step 3, and may be overtaken by it.
  - wait: 100ms
  - {run: C.32, as: {2: "5", 3: "6"}}

covers:
  sequence.refresh-at-half-life: It refreshes 15 s to 30 s into a registration of 30 s
  sequence.call-not-cancelled: It keeps the call ringing meanwhile
  register.new-spi-c: The refresh offers a new spi-c
  register.new-spi-s: It offers a new spi-s
  register.new-port-c: It offers a new port-c
  register.same-port-s: It keeps its port-s
  register.auth-response: It answers each challenge correctly
  dialog.newest-security-association: The BYE takes the new security associations
  eps.emergency-bearer: Every message takes the emergency bearer
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
