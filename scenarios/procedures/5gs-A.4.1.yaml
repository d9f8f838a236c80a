procedure: 5gs-A.4.1
title: MTSI speech call by the UE over 5GS, with preconditions
description: >-
  The user dials, and the UE sets up a speech call with EVS and preconditions. It is C.44 on an NR cell. The scenario
  has to give scscf the rule {receives: INVITE, reliable: [183, 180], codecs: [EVS, AMR-WB, AMR]}.
clause: TS 34.229-5 A.4.1, A.4.1a
parameters:
  offer: ANY-EVS
  agreed: []
  update-optional: true
  update: []
  update-id: sequence.expected
meanings:
  offer: ANY-EVS for A.4.1, or DEFAULT-EVS for A.4.1a
  agreed: More conditions of mtsi-next-offer for the offers in the PRACK and the UPDATE
  update-optional: Whether the UE may leave out the UPDATE of step 6
  update: More conditions of A.2.5 for that UPDATE
  update-id: The check that fails if that UPDATE is missing
steps:
  - run: mtsi-ringing
    with:
      offer: [EVS, $offer]
      invite: A28
      prack: A7
      agreed: [EVS, $agreed]
      update-optional: $update-optional
      update: [NR, $update]
      update-id: $update-id
      bearer: 5gs-voice-flow
    as: {1: "0", 2: "1", 3: "2", 4: "3", 5: "4", 6: "5", 7: "6", 8: "7", 9: "8", 10: "9", 11: "10"}
  - {step: "11", expect: 200 INVITE, answers: "1"}
  - {step: "12", expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
