procedure: C.47
title: eCall, and an update of its MSD
description: >-
  The UE makes an eCall with an MSD in its INVITE. The PSAP then asks for data by INFO, and the UE replies in an INFO
  of its own.
clause: TS 34.229-1 C.47
parameters:
  ecall: A20
  request: request-msd
  answer: A3
  id: sequence.msd-update
  bearer: call-bearer
  answered: []
meanings:
  ecall: A20 for a manual eCall, or A21 for an automatic one
  request: The action by which the PSAP asks
  answer: A3 where the UE has to send a new MSD, or A4 where it cannot give what is asked for
  id: The check that fails if the UE sends no INFO
  bearer: The procedure that sets up the bearer or the voice flow of the call
  answered: The conditions of A.3.1 for the answer to the PSAP's INFO
steps:
  - {run: ecall, with: {ecall: $ecall, bearer: $bearer}, as: {1: "1", 2: "2", 3: "3"}}
  - {step: "4", never: BYE, until: "7", id: sequence.call-kept}
  - psap: $request
  - {step: "4", expect: INFO, from: network}
  - {step: "5", expect: 200 INFO, from: ue, answers: "4", conforms: {A.3.1: [$answered]}, overlaps: true, id: sequence.info-answered}
  - step: "6"
    expect: INFO
    id: $id
    conforms: {A.2.19: [$answer]}
    checks:
      - {id: ecall.msd-identifier, if: {msd.id: "*"}, field: msd.id, is: 2, warn: true, clause: EN 15722 table 2}
  - {step: "7", expect: 200 INFO, answers: "6"}
