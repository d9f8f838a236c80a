id: "9.2"
title: Invalid Behaviour - SQN out of range
reference: TS 34.229-1 9.2
edition: V17.0.0
requires: {usim: true, sec-agree: true}
shown-by: {sec-agree: register.ims-security}

network:
  scscf:
    - {receives: REGISTER, where: {deregisters: false}, times: 1, challenge: old-sqn}
    - {receives: REGISTER, rechallenge: true}

preamble:
  - ue: power-on
  - run: attach

steps:
  - run: C.5
  - {step: "1", run: first-register}
  - {step: "2", expect: 401 REGISTER, answers: "1"}
  - {never: REGISTER, where: {protected: true}, until: "3", id: sequence.challenge-refused, clause: TS 24.229 5.1.1.5.3}
  - step: "3"
    expect: REGISTER
    where: {protected: false}
    conforms: {A.1.1: [A1, REPORT], challenge-report: [SQN]}
    id: sequence.report-challenge
  - {step: "4", expect: 401 REGISTER, answers: "3"}
  - {step: "5", expect: REGISTER, conforms: {A.1.1: [A2]}, id: sequence.answer-challenge}
  - {step: "6", expect: 200 REGISTER, answers: "5"}
  - step: "6"
    run: reg-subscription
    with: {conditions: TESTED, id: sequence.subscribe, answer-id: sequence.notify-answered}

covers:
  sequence.challenge-refused: It checks the SQN, and uses no security associations for one that is out of range
  register.sqn-failure: It reports that with AUTS
  register.new-spi-c: The report offers a new spi-c
  register.new-spi-s: It offers a new spi-s
  register.new-port-c: It offers a new port-c
  sequence.answer-challenge: It answers the valid challenge that follows
  register.security-association: That answer takes the temporary security associations
not-covered:
  - Temporary security associations that it makes and never uses
