procedure: mtsi-unavailable
title: An MTSI call gets 503 with a Retry-After of 60 s
description: >-
  The UE's INVITE gets 503. The UE acknowledges it, and sends no INVITE for the 60 s that Retry-After asks for.
clause: TS 34.229-1 12.2, TS 24.229 5.1.3.1
parameters:
  offer: []
meanings:
  offer: The conditions of mtsi-offer for the INVITE, such as VIDEO
steps:
  - {run: mtsi-invite, with: {offer: $offer}, as: {1: "1", 2: "2"}}
  - {step: "4", expect: 503 INVITE, answers: "2"}
  - {never: INVITE, until: "5", id: sequence.retry-after}
  - {step: "5", expect: ACK, conforms: A.2.7, id: sequence.ack-failure}
  - {step: "6", never: INVITE, for: 60s, tolerance: 200ms, id: sequence.retry-after}
  - optional:
      - {step: "7", expect: INVITE, conforms: {mtsi-offer: [$offer], A.2.1: [A1, A3, A4], dialled-number: []}}
    within: 5s
