procedure: C.30
title: De-registration by the UE
description: >-
  The UE ends its normal registration by a REGISTER with the expiry 0. It may end its subscription to the reg event
  first.
clause: TS 24.229 5.1.1.6, TS 34.229-1 C.30
parameters:
  security: A2
meanings:
  security: A2 for a registration with IMS security, or A3 for one with GIBA
steps:
  - optional:
      - step: 0A
        expect: SUBSCRIBE
        where: [{unsubscribes: true, list.Event: reg}, {unsubscribes: true, subscription: true}]
        conforms: {A.1.4: [DIALOG, END]}
      - {step: 0B, expect: 200 SUBSCRIBE, answers: 0A, overlaps: true}
      - {step: 0C, expect: NOTIFY, overlaps: true}
      # It may come after step 1, or not at all.
      - {step: 0D, whenever: 200 NOTIFY, conforms: A.3.1}
  - {step: 0A, whenever: SUBSCRIBE, where: {unsubscribes: true}, conforms: request}
  - step: "1"
    expect: REGISTER
    where: {emergency: false, deregisters: true}
    conforms: {A.1.1: [$security, A17, END]}
    id: sequence.deregister
  - {step: "2", expect: 200 REGISTER, answers: "1"}
