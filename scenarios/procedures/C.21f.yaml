procedure: C.21f
title: MTSI speech call by the UE, without preconditions
description: >-
  The user dials, and the UE sets up a speech call that has no preconditions. The scenario has to give scscf the rule
  {receives: INVITE, reliable: 183, preconditions: false}.
clause: TS 34.229-1 C.21f
steps:
  - {run: mtsi-invite, with: {offer: PLAIN}, as: {1: "1", 2: "2"}}
  - {never: [CANCEL, BYE], until: "9", id: sequence.call-not-cancelled}
  - {whenever: [UPDATE, INVITE], where: {dialog: ordinary}, conforms: no-preconditions}
  - run: call-bearer
  - {step: "3", expect: 100 INVITE, answers: "2"}
  - {step: "4", expect: 183 INVITE, answers: "2"}
  - {step: "5", expect: PRACK, conforms: {no-preconditions: [], A.2.4: []}, id: sequence.prack}
  - {step: "6", expect: 200 PRACK, answers: "5"}
  - {step: "7", expect: 180 INVITE, answers: "2"}
  - {step: "8", expect: 200 INVITE, answers: "2"}
  - {step: "9", expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
