id: "9.1"
title: Invalid Behaviour - MAC Parameter Invalid
reference: TS 34.229-1 9.1
edition: V17.0.0
requires: {usim: true, sec-agree: true}
shown-by: {sec-agree: register.ims-security}

network:
  scscf:
    - {receives: REGISTER, where: {deregisters: false}, times: 2, challenge: bad-mac, rechallenge: true}
    - {receives: REGISTER, rechallenge: true}

preamble:
  - ue: power-on
  - run: attach

steps:
  - run: C.5
  - {step: "1", run: first-register}
  - {step: "2", expect: 401 REGISTER, answers: "1"}
  - {never: REGISTER, where: {protected: true}, until: "5", id: sequence.challenge-refused, clause: TS 24.229 5.1.1.5.3}
  - step: "3"
    expect: REGISTER
    where: &report {protected: false}
    conforms: &rows {A.1.1: [A1, REPORT, MAC], challenge-report: []}
    id: sequence.report-challenge
  - {step: "4", expect: 401 REGISTER, answers: "3"}
  - {step: "5", expect: REGISTER, where: *report, conforms: *rows, id: sequence.report-challenge}
  - {step: "6", expect: 401 REGISTER, answers: "5"}
  - run: resync
  - {step: "7", expect: REGISTER, conforms: {A.1.1: [A2]}, id: sequence.answer-challenge}
  - {step: "8", expect: 200 REGISTER, answers: "7"}
  - run: reg-subscription
    as: {8: "9", 9: "10", 10: "11", 11: "12"}
    with: {conditions: TESTED, id: sequence.subscribe, answer-id: sequence.notify-answered}

covers:
  sequence.challenge-refused: It checks the MAC, and uses no security associations for a wrong one
  sequence.report-challenge: It reports each of the two challenges in a further REGISTER
  register.mac-failure: The report has an empty response and no AUTS
  register.new-spi-c: Each report offers a new spi-c
  register.new-spi-s: It offers a new spi-s
  register.new-port-c: It offers a new port-c
not-covered:
  - Temporary security associations that it makes and never uses
