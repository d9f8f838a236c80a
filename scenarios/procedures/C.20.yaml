procedure: C.20
title: Emergency registration
description: >-
  The UE makes a second registration for emergency calls, with sos in its Contact. It answers the AKA challenge over
  new security associations, and does not call before the 200.
clause: TS 34.229-1 C.20
registers: emergency
parameters:
  first: []
  takes: [{emergency: true}, {protected: false, initial: true}]
  answer: {challenged: true}
  second: []
meanings:
  first: More conditions of A.1.1 for the first REGISTER
  takes: Which REGISTER is taken as the first. Any initial unprotected one will do, so that a missing sos fails its own check
  answer: Which REGISTER is taken as the answer to the challenge
  second: More conditions of A.1.1 for the answer to the challenge
steps:
  - never: INVITE
    where: {emergency: true}
    until: "4"
    id: sequence.register-first
    clause: TS 24.229 5.1.6.8.1
  - step: "1"
    expect: REGISTER
    where: $takes
    conforms: {A.1.1: [A1, A7, $first]}
    id: sequence.emergency-register
  - {step: "2", expect: 401 REGISTER, answers: "1"}
  - run: resync
  - {step: "3", expect: REGISTER, where: $answer, conforms: {A.1.1: [A2, A7, $second]}, id: sequence.answer-challenge}
  - {step: "4", expect: 200 REGISTER, answers: "3"}
