id: 19.5.6
title: User-initiated emergency reregistration / UE has emergency related ongoing dialog
reference: TS 34.229-1 19.5.6
edition: V17.0.0
requires: {usim: true}
parameters:
  in-call-expiry: 120s
  in-call-half-life: 59.8s    # 200 ms are allowed for the UE's clock

network:
  scscf:
    - {sends: 200 REGISTER, where: {emergency: true}, times: 1, expires: $in-call-expiry}
    - {sends: 200 REGISTER, where: {emergency: true}, expires: 1200s}
    - {receives: REGISTER, where: {emergency: true}, challenge: always}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2
  - ue: dial-emergency
  - run: emergency-pdn
  - {step: C.20, run: C.20}
  - run: C.22

steps:
  - run: no-strays
  - {never: BYE, where: {dialog.forked: false}, id: sequence.call-kept}
  - step: "1"
    expect: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    after: C.20
    not-before: $in-call-half-life
    within: $in-call-expiry
    id: sequence.refresh-at-half-life
    clause: TS 24.229 5.1.1.4.1, 5.1.6.4
    conforms: {A.1.1: [A2, A7], refresh: []}
  - {step: "2", expect: 401 REGISTER, answers: "1"}
  - run: resync
  - {step: "3", expect: REGISTER, where: {challenged: true}, conforms: {A.1.1: [A2, A7]}, id: sequence.answer-challenge}
  - {step: "4", expect: 200 REGISTER, answers: "3"}

covers:
  sequence.refresh-at-half-life: It refreshes 60 s to 120 s into a registration of 120 s
  register.new-spi-c: The refresh offers a new spi-c
  register.new-spi-s: It offers a new spi-s
  register.new-port-c: It offers a new port-c
  register.same-port-s: It keeps its port-s
  register.contact-sos: Its Contact has sos
  register.auth-response: It answers the new challenge correctly
  eps.emergency-bearer: Every message takes the emergency bearer
