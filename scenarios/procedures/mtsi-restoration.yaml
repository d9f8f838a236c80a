procedure: mtsi-restoration
title: An MTSI call gets the 504 that asks for a new registration
description: >-
  The UE's INVITE gets a 504 which says that the network has lost its registration. The UE acknowledges it, registers
  anew and subscribes again.
clause: TS 34.229-1 12.2a, TS 24.229 5.1.2A.1.6
parameters:
  offer: []
meanings:
  offer: The conditions of mtsi-offer for the INVITE, such as VIDEO
steps:
  - {run: mtsi-invite, with: {offer: $offer}, as: {1: "1", 2: "2"}}
  - {step: "3", expect: 504 INVITE, answers: "2"}
  - {step: "4", run: failure-ack}
  - either:
      - - run: registration
          with:
            id: sequence.restoration
            takes: {emergency: false, protected: false, deregisters: false, declared.sec-agree: [true, nothing], identity.giba: false}
          as: {4: "5", 5: "6", 6: "7", 7: "8"}
      # A UE that has only GIBA gets no challenge.
      - - {step: "5", expect: REGISTER, where: {emergency: false, deregisters: false, giba: true, registration.giba: true}, conforms: {A.1.1: [A3]}, id: sequence.restoration}
        - {step: "8", expect: 200 REGISTER}
  # The UE may end its old subscription first.
  - {step: "9", expect: SUBSCRIBE, where: {list.Event: reg, unsubscribes: false}, conforms: A.1.4, id: sequence.new-subscription}
  - {step: "10", expect: 200 SUBSCRIBE, answers: "9"}
  - {step: "11", expect: NOTIFY, where: {list.Subscription-State: active}}
  - {step: "12", expect: 200 NOTIFY, answers: "11", conforms: A.3.1}
