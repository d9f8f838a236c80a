procedure: C.22
title: Emergency call
description: >-
  The UE sends its emergency INVITE, the PSAP rings and answers, and the UE acknowledges that. The call is left up.
clause: TS 34.229-1 C.22
parameters:
  invite: A7
  takes: {}
  bearer: call-bearer
meanings:
  invite: The conditions of A.2.1 for the INVITE, which are A7 after an emergency registration and A6 without one
  takes: Which INVITE is taken, where another call is going on
  bearer: The procedure that sets up the bearer or the voice flow of the call
steps:
  - {step: "1", expect: INVITE, where: $takes, conforms: {A.2.1: [A4, $invite]}, id: sequence.emergency-invite}
  - {never: CANCEL, until: "5", id: sequence.call-not-cancelled}
  - run: $bearer
  - {step: "2", expect: 100 INVITE, answers: "1"}
  - run: preconditions
  - {step: "3", expect: 180 INVITE, answers: "1"}
  - {expect: PRACK, optional: true, conforms: A.2.4}
  - {step: "4", expect: 200 INVITE, answers: "1"}
  - run: second-answer
  - {step: "5", expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
