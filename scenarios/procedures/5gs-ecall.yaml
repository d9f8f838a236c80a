procedure: 5gs-ecall
title: The set-up of an eCall over 5GS
description: >-
  The UE sends an INVITE with its MSD, which has to offer EVS. The PSAP answers at once, and the UE acknowledges that.
clause: TS 34.229-5 A.23 steps 1 to 3
parameters:
  ecall: A20
meanings:
  ecall: A20 for a manual eCall, or A21 for an automatic one
steps:
  - {run: ecall, with: {ecall: [$ecall, A28, EVS], bearer: 5gs-voice-flow}, as: {1: "1", 2: "2", 3: "3"}}
