id: "8.4"
title: Invalid behaviour- 423 Interval too brief
reference: TS 34.229-1 8.4
edition: V17.0.0
requires: {usim: true, sec-agree: true}
shown-by: {sec-agree: register.ims-security}

network:
  scscf:
    - {receives: REGISTER, where: {deregisters: false}, times: 1, respond: {status: 423, headers: {Min-Expires: "800000"}}}
    - {sends: 200 REGISTER, expires: 800000s}

preamble:
  - ue: power-on
  - run: attach

steps:
  - run: C.5
  - {step: "1", run: first-register}
  - {step: "2", expect: 423 REGISTER, answers: "1"}
  - run: initial-registration
    as: {4: "3", 5: "4", 6: "4", 7: "4", 8: "4", 9: "4", 10: "4", 11: "4"}
    with: {conditions: LONGER, id: sequence.register-again}
    checks:
      - {id: register.cseq, field: cseq, above: "${registration.cseq}"}

covers:
  sequence.register-again: It registers again
  register.min-expires: Both further REGISTERs ask for at least Min-Expires
