procedure: 5gs-A.23
title: eCall over 5GS, and an update of its MSD
description: >-
  The UE makes an eCall, which has to offer EVS, and replies when the PSAP asks for data. It is C.47 on an NR cell.
clause: TS 34.229-5 A.23
parameters:
  ecall: A20
  request: request-msd
  answer: A3
  id: sequence.msd-update
meanings:
  ecall: A20 for a manual eCall, or A21 for an automatic one
  request: The action by which the PSAP asks
  answer: A3 where the UE has to send a new MSD, or A4 where it cannot give what is asked for
  id: The check that fails if the UE sends no INFO
steps:
  - run: C.47
    with: {ecall: [$ecall, A28, EVS], request: $request, answer: $answer, id: $id, answered: A22, bearer: 5gs-voice-flow}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7"}
