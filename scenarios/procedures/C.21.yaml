procedure: C.21
title: MTSI speech call by the UE, with preconditions
description: >-
  The user dials, and the UE reserves its resources between the 183 and the 180. The network answers, and the call is
  left up. The scenario has to give scscf the rule {receives: INVITE, reliable: [183, 180]}.
clause: TS 34.229-1 C.21
parameters:
  dial: dial +15550100199
  offer: []
  agreed: []
  update-optional: true
  update: []
  update-id: sequence.expected
meanings:
  dial: The action by which the user starts the call
  offer: The conditions of mtsi-offer for the INVITE, such as VIDEO
  agreed: The conditions of mtsi-next-offer for the offers in the PRACK and the UPDATE
  update-optional: Whether the UE may leave out the UPDATE of step 7
  update: The conditions of A.2.5 for that UPDATE
  update-id: The check that fails if that UPDATE is missing
steps:
  - run: mtsi-ringing
    with: {dial: $dial, offer: $offer, agreed: $agreed, update-optional: $update-optional, update: $update, update-id: $update-id}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11"}
  - {step: "12", expect: 200 INVITE, answers: "2"}
  - {step: "13", expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
