id: register-423
title: The registration gets 423 with Min-Expires
reference: TS 24.229 5.1.1.2.1, RFC 3261 10.2.8
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, times: 1, respond: {status: 423, headers: {Min-Expires: "800000"}}}
    - {sends: 200 REGISTER, expires: 800000s}

preamble:
  - ue: power-on
  - run: attach

steps:
  - {step: "1", expect: REGISTER, conforms: {A.1.1: [A1]}}
  - {step: "2", expect: 423 REGISTER, answers: "1"}
  - run: registration
    as: {4: "3", 5: "4", 6: "5", 7: "6"}
    with:
      id: sequence.register-again
      conditions: LONGER

covers:
  sequence.register-again: It registers again
  register.min-expires: Both further REGISTERs ask for at least Min-Expires
