# C.7 is void in V17.0.0, so this follows C.21. An offer without preconditions gets no 183.
procedure: C.7
title: Call with preconditions
description: The UE makes an emergency call, with a reliable 183 if it offers preconditions. The call is left up.
clause: TS 34.229-1 C.7
label: C.7
parameters:
  invite: A7
meanings:
  invite: The conditions of A.2.1 for the INVITE, which are A7 after an emergency registration and A6 without one
steps:
  - {step: invite, expect: INVITE, conforms: {A.2.1: [A4, $invite]}, id: sequence.emergency-invite}
  - {never: CANCEL, until: ack, id: sequence.call-not-cancelled}
  - run: call-bearer
  - {expect: 100 INVITE, answers: invite}
  - {step: qos, run: preconditions}
  - {expect: 180 INVITE, answers: invite}
  - {expect: PRACK, optional: true, conforms: A.2.4}
  - {expect: 200 INVITE, answers: invite}
  - {step: ack, expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
