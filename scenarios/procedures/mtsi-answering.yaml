procedure: mtsi-answering
title: The UE rings and its user answers; the network then ends the call
clause: TS 34.229-1 C.11 steps 9 to 15
parameters:
  ringing: NO-BODY    # conditions of A.2.6
  accepting: []       # more conditions of A.3.1, for step 12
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
