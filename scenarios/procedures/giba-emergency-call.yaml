procedure: giba-emergency-call
title: An emergency registration with GIBA, and the call
description: >-
  The UE registers for emergency without a challenge or security associations, and then makes the call as in C.22.
clause: TS 34.229-1 19.1.6
parameters:
  id: sequence.emergency-register
meanings:
  id: The check that fails if the REGISTER is missing
steps:
  - {step: "1", expect: REGISTER, where: [{emergency: true}, {pdn: emergency}], conforms: {A.1.1: [A3, A7]}, id: $id}
  - {step: "2", expect: 200 REGISTER, answers: "1"}
  - {run: C.22, with: {invite: A19}, as: {1: "3", 2: "4", 3: "5", 4: "6", 5: "7"}}
