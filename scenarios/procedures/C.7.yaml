# The text of C.7 was not read; this follows C.21. An offer without preconditions gets no 183.
procedure: C.7
title: Call with preconditions
clause: TS 34.229-1 C.7
label: C.7
parameters:
  invite: A7
steps:
  - {step: invite, expect: INVITE, conforms: {A.2.1: [A4, $invite]}, id: sequence.emergency-invite}
  - run: call-bearer
  - {expect: 100 INVITE, answers: invite}
  - optional:
      - {expect: 183 INVITE, answers: invite}
      - {step: prack, expect: PRACK, conforms: A.2.4, id: sequence.prack}
      - {expect: 200 PRACK, answers: prack}
      - optional:
          - {step: update, expect: UPDATE, conforms: A.2.5}
          - {expect: 200 UPDATE, answers: update}
  - {expect: 180 INVITE, answers: invite}
  - {expect: 200 INVITE, answers: invite}
  - {expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
