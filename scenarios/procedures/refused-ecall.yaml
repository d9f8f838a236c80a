procedure: refused-ecall
title: An eCall that the PSAP refuses, and its second attempt over CS
description: >-
  The UE registers for emergency and sends its eCall INVITE. It acknowledges the refusal, and only then calls over CS.
clause: TS 24.229 5.1.6.11.2
parameters:
  ecall: A20
  refusal: 486 INVITE
meanings:
  ecall: A20 for a manual eCall, or A21 for an automatic one
  refusal: The response with which the network refuses the call
steps:
  - {never: [EXTENDED SERVICE REQUEST, CM SERVICE REQUEST, EMERGENCY SETUP, SETUP], until: "2", id: cs.after-refusal, clause: TS 23.167 H.6}
  - run: emergency-pdn
  - run: C.20
  - {step: "1", expect: INVITE, conforms: {A.2.1: [A4, A7, $ecall]}, id: sequence.emergency-invite}
  - {step: "2", expect: $refusal, answers: "1"}
  - {step: "3", run: failure-ack}
  - run: cs-fallback
  - {run: cs-call, with: {ecall: $ecall, because: "TS 24.229 5.1.6.11.2, TS 23.167 H.6"}}
