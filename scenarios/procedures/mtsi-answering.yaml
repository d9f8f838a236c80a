procedure: mtsi-answering
title: The UE rings and its user answers; the network then ends the call
description: >-
  This is the second half of a call to the UE. The UE may send 180, sends 200 when the user answers, and answers the
  network's BYE.
clause: TS 34.229-1 C.11 steps 9 to 15
parameters:
  ringing: NO-BODY
  accepting: []
meanings:
  ringing: The conditions of A.2.6 for the 180
  accepting: More conditions of A.3.1 for the 200
steps:
  - {never: BYE, until: "14", id: sequence.call-kept}
  # A UE that does not ring is answered once the configured timeout has passed.
  - optional:
      - {step: "9", expect: 180 INVITE, from: ue, conforms: {A.2.6: [$ringing]}}
      - optional:
          - {step: "10", expect: PRACK, from: network}
          - {step: "11", expect: 200 PRACK, from: ue, answers: "10", conforms: A.3.1, overlaps: true, id: sequence.prack-answered}
        within: 500ms
  - {whenever: 180 INVITE, from: ue, conforms: {A.2.6: [$ringing]}}
  - {step: "11A", ue: answer}
  - {step: "12", expect: 200 INVITE, from: ue, conforms: {A.3.1: [A2, $accepting]}, id: sequence.call-answered}
  - {step: "13", expect: ACK, from: network}
  - {step: "14", scscf: hangup}
  - {step: "14", expect: BYE, from: network}
  - {step: "15", expect: 200 BYE, from: ue, answers: "14", conforms: A.3.1, overlaps: true, id: sequence.bye-answered}
  - run: bearer-release
