procedure: C.2a
title: Registration with GIBA
description: >-
  The UE attaches, registers without a challenge or security associations, and subscribes to the reg event. It may
  first try IMS security, which gets 420.
clause: TS 34.229-1 C.2a
registers: normal
steps:
  - {step: "1", run: attach}
  - run: sec-agree-refused
  - {step: "4", expect: REGISTER, where: {emergency: false, deregisters: false}, conforms: {A.1.1: [A3]}}
  - {step: "5", expect: 200 REGISTER, answers: "4"}
  - {step: "6", expect: SUBSCRIBE, where: {list.Event: reg}, conforms: {A.1.4: [GIBA]}, overlaps: true}
  - {step: "7", expect: 200 SUBSCRIBE, answers: "6", overlaps: true}
  - {step: "8", expect: NOTIFY, overlaps: true}
  - {step: "9", expect: 200 NOTIFY, conforms: A.3.1, overlaps: true}
