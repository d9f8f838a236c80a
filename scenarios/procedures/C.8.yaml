# The step before it gives the UE its reason, such as `ue: hold`.
procedure: C.8
title: The UE holds or resumes an MTSI call
description: >-
  The UE sends a new offer that changes the direction of its media, in an UPDATE or an INVITE, and the network accepts
  it.
clause: TS 34.229-1 C.8
parameters:
  offer: HOLD
  id: sequence.hold
  update: []
  invite: []
meanings:
  offer: HOLD or RESUME, and with it EVS or VIDEO for such a call
  id: The check that fails if no offer comes
  update: The conditions of A.2.5, where the offer is in an UPDATE
  invite: The conditions of re-invite, where it is in an INVITE
steps:
  - either:
      - - {step: "1", expect: UPDATE, where: {dialog: ordinary, body.sdp: true}, conforms: {mtsi-next-offer: [$offer], A.2.5: [$update]}, id: $id}
        - {step: "3", expect: 200 UPDATE, answers: "1", overlaps: true}
      - - {step: "1", expect: INVITE, where: {dialog: ordinary}, conforms: {mtsi-next-offer: [$offer], re-invite: [$invite]}, id: $id}
        # The network answers at once, so it has no 100 of step 2.
        - {step: "3", expect: 200 INVITE, answers: "1", overlaps: true}
        - {step: "4", expect: ACK, where: {dialog: ordinary}, conforms: {A.2.7: [success]}, overlaps: true, id: sequence.ack}
