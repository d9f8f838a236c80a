procedure: giba-registration
title: Steps 4 to 9 of C.2a, where they are under test
description: >-
  The UE registers with GIBA and subscribes to the reg event. Unlike in C.2a, each message of the UE has a check of
  its own, for use in a test body.
clause: TS 34.229-1 C.2a
label: C.2a
parameters:
  id: sequence.register
meanings:
  id: The check that fails if the REGISTER is missing
steps:
  - {step: "4", expect: REGISTER, where: {emergency: false, deregisters: false}, conforms: {A.1.1: [A3]}, id: $id}
  - {step: "5", expect: 200 REGISTER, answers: "4"}
  - run: reg-subscription
    as: {8: "6", 9: "7", 10: "8", 11: "9"}
    with: {conditions: [GIBA, TESTED], id: sequence.subscribe, answer-id: sequence.notify-answered}
