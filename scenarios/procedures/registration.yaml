procedure: registration
title: The four messages of a normal registration with IMS security
clause: TS 34.229-1 C.2
parameters:
  conditions: []           # more conditions of A.1.1, and more checks, for both REGISTERs
  checks: []
  id: sequence.expected    # the check of the first REGISTER, and whether it only warns
  warn: false
  takes: {emergency: false, protected: false, deregisters: false}    # what the first step takes
  answer-id: sequence.expected                                       # the check of the second REGISTER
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
