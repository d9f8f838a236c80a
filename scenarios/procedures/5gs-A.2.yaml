procedure: 5gs-A.2
title: Registration over 5GS
description: >-
  The UE registers with the 5GC and then with IMS AKA, and subscribes to its reg event. It is C.2 on an NR cell.
clause: TS 34.229-5 A.2
registers: normal
steps:
  - run: 5gs-registration
  - {whenever: PDU SESSION ESTABLISHMENT REQUEST, conforms: nas}
  - {run: registration, with: {conditions: A32}, as: {4: "1", 5: "2", 6: "3", 7: "4"}}
  - {run: reg-subscription, with: {conditions: A7, answer: A22}, as: {8: "5", 9: "6", 10: "7", 11: "8"}}
