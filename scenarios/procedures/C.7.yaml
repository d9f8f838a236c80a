# The text of C.7 was not read; this follows C.21. An offer without preconditions gets no 183.
procedure: C.7
title: The answer to an INVITE, with preconditions where it offers them
clause: TS 34.229-1 C.7
steps:
  - expect: 100 INVITE
  - optional:
      - expect: 183 INVITE
      - {step: prack, expect: PRACK, conforms: A.2.4, id: sequence.prack}
      - {expect: 200 PRACK, answers: prack}
      - optional:
          - {step: update, expect: UPDATE, conforms: A.2.5}
          - {expect: 200 UPDATE, answers: update}
  - expect: 180 INVITE
  - expect: 200 INVITE
  - {expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
