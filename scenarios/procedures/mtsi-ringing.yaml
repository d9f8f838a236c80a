procedure: mtsi-ringing
title: An MTSI call with preconditions, up to its ringing
description: >-
  The user dials. The UE acknowledges the reliable 183, says that it has its resources, and acknowledges the reliable
  180.
clause: TS 34.229-1 C.21 steps 1 to 11
parameters:
  dial: dial +15550100199
  offer: []
  invite: []
  prack: []
  agreed: []
  update-optional: true
  update: []
  update-id: sequence.expected
  bearer: call-bearer
meanings:
  dial: The action by which the user starts the call
  offer: The conditions of mtsi-offer for the INVITE, such as VIDEO
  agreed: The conditions of mtsi-next-offer for the offers in the PRACK and the UPDATE
  update-optional: Whether the UE may leave out the UPDATE of step 7
  update: The conditions of A.2.5 for that UPDATE
  update-id: The check that fails if that UPDATE is missing
  bearer: The procedure that sets up the bearer or the voice flow of the call
  invite: More conditions of A.2.1 for the INVITE
  prack: The conditions of A.2.4 for each PRACK
steps:
  - {run: mtsi-invite, with: {dial: $dial, offer: $offer, invite: $invite}, as: {1: "1", 2: "2"}}
  - {never: [CANCEL, BYE], until: "11", id: sequence.call-not-cancelled}
  - run: $bearer
  - {step: "3", expect: 100 INVITE, answers: "2"}
  - {step: "4", expect: 183 INVITE, answers: "2"}
  - {step: "5", expect: PRACK, conforms: {mtsi-next-offer: [$agreed], A.2.4: [$prack]}, id: sequence.prack}
  - {step: "6", expect: 200 PRACK, answers: "5"}
  - step: "7"
    expect: UPDATE
    optional: $update-optional
    conforms: {mtsi-next-offer: [$agreed], A.2.5: [$update]}
    id: $update-id
  - {step: "8", expect: 200 UPDATE, answers: "7", optional: true, overlaps: true}
  # The network rings once the UE has said, in its PRACK or its UPDATE, that it has its resources.
  - {step: "9", expect: 180 INVITE, answers: "2", id: sequence.resources-confirmed}
  - {step: "10", expect: PRACK, conforms: {A.2.4: [$prack]}, id: sequence.prack}
  - {step: "11", expect: 200 PRACK, answers: "10"}
