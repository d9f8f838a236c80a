procedure: any-registration
title: C.2 up to its 200, or C.2a for a UE or a subscriber that has only GIBA
description: >-
  The UE attaches and registers, with IMS AKA or with GIBA, whichever it has. Its subscription is left out. The
  scenario has to give scscf the rule {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}.
clause: TS 34.229-1 C.2, C.2a
label: C.2
registers: normal
steps:
  - run: attach
  - either:
      - - run: registration
          as: {4: "4", 5: "5", 6: "6", 7: "7"}
          with:
            takes: {emergency: false, protected: false, deregisters: false, declared.sec-agree: [true, nothing], identity.giba: false}
      - - {expect: REGISTER, where: {emergency: false, deregisters: false, giba: true}, conforms: {A.1.1: [A3]}}
        - expect: 200 REGISTER
