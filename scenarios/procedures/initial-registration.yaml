procedure: initial-registration
title: Steps 4 to 11 of C.2, where they are under test
description: >-
  The UE registers with IMS AKA and subscribes to the reg event. Unlike in C.2, each message of the UE has a check of
  its own, for use in a test body.
clause: TS 34.229-1 C.2
label: C.2
parameters:
  conditions: []
  id: sequence.register
meanings:
  conditions: More conditions of A.1.1 for both REGISTERs
  id: The check that fails if the first REGISTER is missing
steps:
  - {never: REGISTER, where: {giba: true, deregisters: false}, until: "4", id: register.ims-security, clause: TS 24.229 5.1.1.2.2}
  - run: registration
    as: {4: "4", 5: "5", 6: "6", 7: "7"}
    with:
      conditions: $conditions
      takes: {emergency: false, protected: false, deregisters: false, giba: false}
      id: $id
      answer-id: sequence.answer-challenge
  - run: reg-subscription
    as: {8: "8", 9: "9", 10: "10", 11: "11"}
    with: {conditions: TESTED, id: sequence.subscribe, answer-id: sequence.notify-answered}
