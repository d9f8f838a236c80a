procedure: mtsi-invite
title: The user makes an MTSI call, up to its INVITE
description: The user dials +15550100199, and the UE sends an INVITE with the offer of an MTSI call.
clause: TS 34.229-1 C.21 steps 1 and 2
parameters:
  dial: dial +15550100199
  offer: []
  invite: []
meanings:
  dial: The action by which the user starts the call
  offer: The conditions of mtsi-offer for the INVITE, such as VIDEO
  invite: More conditions of A.2.1 for the INVITE
steps:
  - {step: "1", ue: $dial}
  - {step: "2", expect: INVITE, conforms: {mtsi-offer: [$offer], A.2.1: [A1, A3, A4, $invite], dialled-number: []}, id: sequence.invite}
