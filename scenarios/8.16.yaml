id: "8.16"
title: User initiated re-registration - 423 Interval Too Brief
reference: TS 34.229-1 8.16
edition: V17.0.0
requires: {usim: true, sec-agree: true}
shown-by: {sec-agree: register.ims-security}

network:
  scscf:
    - {receives: REGISTER, where: {protected: true, challenged: false, header.Contact: "*"}, times: 1, respond: {status: 423, headers: {Min-Expires: "800000"}}}
    - {sends: 200 REGISTER, where: &binds {request.header.Contact: "*"}, times: 1, expires: 120s}
    - {sends: 200 REGISTER, where: *binds, expires: 800000s}

preamble:
  - ue: power-on
  - run: attach

steps:
  - run: unasked
  - run: initial-registration
    as: {4: "1", 5: "2", 6: "3", 7: "4", 8: "5", 9: "6", 10: "7", 11: "8"}
  - step: "9"
    expect: REGISTER
    where: &refresh {emergency: false, deregisters: false, header.Contact: "*"}
    after: "4"
    within: 62s
    id: sequence.refresh-in-time
    clause: TS 24.229 5.1.1.4.1
    conforms: {A.1.1: [A2, A17], refresh: []}
  - {step: "10", expect: 423 REGISTER, answers: "9"}
  - {step: "11", expect: REGISTER, where: *refresh, conforms: {A.1.1: [A2, A17, LONGER]}, id: sequence.register-again}
  - {step: "12", expect: 200 REGISTER, answers: "11"}

covers:
  sequence.register-again: It sends its refresh again after the 423
  register.min-expires: That asks for at least Min-Expires
