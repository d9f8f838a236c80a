# The element that answers needs the rule {receives: INVITE, reliable: [183, 180]}.
procedure: C.21
title: MTSI speech call by the UE, with preconditions
clause: TS 34.229-1 C.21
parameters:
  dial: dial +15550100199
  offer: []                # conditions of mtsi-offer, for step 2
  agreed: []               # conditions of mtsi-next-offer, for steps 5 and 7
  update-optional: true    # step 7: whether it may be left out, its conditions of A.2.5, and its check
  update: []
  update-id: sequence.expected
steps:
  - run: mtsi-ringing
    with: {dial: $dial, offer: $offer, agreed: $agreed, update-optional: $update-optional, update: $update, update-id: $update-id}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11"}
  - {step: "12", expect: 200 INVITE, answers: "2"}
  - {step: "13", expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
