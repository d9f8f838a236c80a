procedure: registration
title: The four messages of a normal registration with IMS security
description: >-
  The UE sends an unprotected REGISTER and gets an AKA challenge. It answers that over the new security associations,
  and gets 200.
clause: TS 34.229-1 C.2
parameters:
  conditions: []
  checks: []
  id: sequence.expected
  warn: false
  takes: {emergency: false, protected: false, deregisters: false}
  answer-id: sequence.expected
meanings:
  conditions: More conditions of A.1.1 for both REGISTERs
  checks: More checks for both REGISTERs
  id: The check that fails if the first REGISTER is missing
  warn: Whether that check only warns
  takes: Which REGISTER is taken as the first
  answer-id: The check that fails if the second REGISTER is missing
steps:
  - step: "4"
    expect: REGISTER
    where: $takes
    conforms: {A.1.1: [A1, $conditions]}
    checks: $checks
    id: $id
    warn: $warn
  - {step: "5", expect: 401 REGISTER, answers: "4"}
  - run: resync
  - {step: "6", expect: REGISTER, where: {emergency: false}, conforms: {A.1.1: [A2, $conditions]}, checks: $checks, id: $answer-id}
  - {step: "7", expect: 200 REGISTER, answers: "6"}
