procedure: C.2
title: Registration with IMS security
description: >-
  The UE attaches, registers with IMS AKA over new security associations, and subscribes to the reg event. Most test
  cases have this as their preamble.
clause: TS 34.229-1 C.2
registers: normal
steps:
  - {step: "1", run: attach}
  - {run: registration, as: {4: "4", 5: "5", 6: "6", 7: "7"}}
  - {run: reg-subscription, as: {8: "8", 9: "9", 10: "10", 11: "11"}}
