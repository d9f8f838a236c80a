id: register-lost-200
title: The first 200 to an emergency REGISTER is lost
reference: RFC 3261 17.1.2.2
requires: {usim: true, tcp: false}
shown-by: {tcp: register.over-udp}

network:
  pcscf:
    - {sends: 200 REGISTER, where: {emergency: true, transport: UDP}, times: 1, lose: 1}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - ue: dial-emergency
  - run: emergency-pdn
  - {never: INVITE, until: "5", id: sequence.register-first, clause: TS 24.229 5.1.6.8.1}
  - {step: "1", expect: REGISTER, where: [{emergency: true}, {protected: false, initial: true}], conforms: {A.1.1: [A1, A7]}, id: sequence.emergency-register}
  - {step: "2", expect: 401 REGISTER, answers: "1"}
  - run: resync
  - step: "3"
    expect: REGISTER
    where: {challenged: true}
    conforms: {A.1.1: [A2, A7]}
    id: sequence.answer-challenge
    checks:
      - {id: register.over-udp, field: transport, is: UDP}
  - {step: "4", expect: REGISTER, repeated: true, answers: "3", id: sequence.retransmission}
  - {step: "5", expect: 200 REGISTER, answers: "3"}
  - run: C.22
  - run: C.32

covers:
  sequence.retransmission: It sends the same REGISTER again
  invite.security-association: It then calls over the emergency registration
not-covered:
  - The intervals between retransmissions
