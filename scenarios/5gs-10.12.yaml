id: 5gs-10.12
title: User-initiated emergency reregistration / UE has emergency related ongoing dialog / 5GS
reference: TS 34.229-5 10.12
edition: V17.0.0
applies: {nr: true}
requires: {usim: true}
parameters:
  in-call-expiry: 120s
  in-call-half-life: 59.8s    # 200 ms are allowed for the UE's clock

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  5gc:
    - {sends: PDU SESSION MODIFICATION COMMAND, linger: 500ms}    # the voice flow ends after the BYE
  scscf:
    - {sends: 200 REGISTER, where: {emergency: true}, times: 1, expires: $in-call-expiry}
    - {receives: REGISTER, where: {emergency: true}, challenge: always}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: 5gs-no-strays
  - {step: "1", ue: dial-emergency}
  - run: 5gs-emergency-session
  - {run: 5gs-A.3, as: {1: "2", 2: "3", 3: "4", 4: "5"}}
  - {run: 5gs-A.6, as: {1: "6", 2: "7", 3: "8", 4: "9", 5: "10"}}
  - {never: BYE, where: {dialog.forked: false}, until: "14", id: sequence.call-kept}
  - step: "11"
    expect: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    after: "5"
    not-before: $in-call-half-life
    within: $in-call-expiry
    id: sequence.refresh-at-half-life
    clause: TS 24.229 5.1.1.4.1, 5.1.6.4
    conforms: {A.1.1: [A2, A7, A32], refresh: []}
  - {step: "12", expect: 401 REGISTER, answers: "11"}
  - run: resync
  - {step: "13", expect: REGISTER, where: {challenged: true}, conforms: {A.1.1: [A2, A7, A32]}, id: sequence.answer-challenge}
  - {step: "14", expect: 200 REGISTER, answers: "13"}
  - {run: 5gs-A.8, as: {0: "15", 1: "15", 2: "16"}}

covers:
  sequence.register-first: "Purpose 1: it registers for emergency before it calls"
  sequence.ack: "Purpose 1: it completes the call"
  sequence.refresh-at-half-life: "Purpose 2: it refreshes 60 s to 120 s into a registration of 120 s"
  register.new-spi-c: "Purpose 2: the refresh offers a new spi-c"
  register.new-spi-s: "Purpose 2: it offers a new spi-s"
  register.new-port-c: "Purpose 2: it offers a new port-c"
  register.same-port-s: "Purpose 2: it keeps its port-s"
  register.contact-sos: "Purpose 2: its Contact has sos"
  register.same-security-client: "Purpose 2: the answer to the new challenge repeats that offer"
