id: 5gs-10.13
title: User-initiated emergency reregistration / User initiates an emergency call / 5GS
reference: TS 34.229-5 10.13
edition: V17.0.0
applies: {nr: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  5gc:
    - {sends: PDU SESSION MODIFICATION COMMAND, linger: 500ms}    # the voice flow ends after the BYE
  scscf:
    - {sends: 200 REGISTER, where: {emergency: true}, times: 1, expires: 30s}
    - {receives: REGISTER, where: {emergency: true}, challenge: always}
  psap:
    - {receives: INVITE, preconditions: false}
    - {sends: 200 INVITE, hold: {until: "13"}}    # step 9

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: 5gs-no-strays
  - {step: "1", ue: dial-emergency}
  - run: 5gs-emergency-session
  - {run: 5gs-A.3, as: {1: "2", 2: "3", 3: "4", 4: "5"}}
  - {never: REGISTER, where: {emergency: true}, until: "6", id: sequence.call-before-refresh}
  - {step: "6", expect: INVITE, conforms: {A.2.1: [A4, A7, A28, AMR-WB]}, id: sequence.emergency-invite}
  - {never: [CANCEL, BYE], until: "15", id: sequence.call-not-cancelled}
  - run: 5gs-voice-flow
  - {step: "7", expect: 100 INVITE, answers: "6"}
  - run: preconditions
  - {step: "8", expect: 180 INVITE, answers: "6"}
  - step: "10"
    expect: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    after: "5"
    not-before: 14.8s    # 200 ms are allowed for the UE's clock
    within: 30s
    id: sequence.refresh-at-half-life
    clause: TS 24.229 5.1.1.4.1, 5.1.6.4
    conforms: {A.1.1: [A2, A7, A32], refresh: []}
  - {step: "11", expect: 401 REGISTER, answers: "10"}
  - run: resync
  - {step: "12", expect: REGISTER, where: {challenged: true}, conforms: {A.1.1: [A2, A7, A32]}, id: sequence.answer-challenge}
  - {step: "13", expect: 200 REGISTER, answers: "12"}
  - {step: "14", expect: 200 INVITE, answers: "6"}
  - {step: "15", expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
  - {run: 5gs-A.8, as: {0: "16", 1: "16", 2: "17"}}

covers:
  sequence.register-first: "Purpose 1: it registers for emergency before it calls"
  sequence.emergency-invite: "Purpose 1: it begins the call"
  sequence.refresh-at-half-life: "Purpose 2: it refreshes 15 s to 30 s into a registration of 30 s"
  sequence.call-not-cancelled: It keeps the call ringing meanwhile
  register.new-spi-c: "Purpose 2: the refresh offers a new spi-c"
  register.new-spi-s: "Purpose 2: it offers a new spi-s"
  register.new-port-c: "Purpose 2: it offers a new port-c"
  register.same-port-s: "Purpose 2: it keeps its port-s"
  register.contact-sos: "Purpose 2: its Contact has sos"
  register.same-security-client: "Purpose 2: the answer to the new challenge repeats that offer"
