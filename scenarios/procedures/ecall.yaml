procedure: ecall
title: The set-up of an eCall
description: >-
  The UE, which has an emergency registration, sends an INVITE with its MSD. The PSAP answers at once, and the UE
  acknowledges that.
clause: TS 34.229-1 C.47
parameters:
  ecall: A20
  bearer: call-bearer
meanings:
  ecall: A20 for a manual eCall, or A21 for an automatic one
  bearer: The procedure that sets up the bearer or the voice flow of the call
steps:
  - {step: "1", expect: INVITE, conforms: {A.2.1: [A4, A7, $ecall]}, id: sequence.emergency-invite}
  - {never: CANCEL, until: "3", id: sequence.call-not-cancelled}
  - run: $bearer
  - run: preconditions
  - {step: "2", expect: 200 INVITE, answers: "1"}
  - run: second-answer
  - {step: "3", expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
