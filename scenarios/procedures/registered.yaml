procedure: registered
title: All of C.2, or of C.2a for a UE or a subscriber that has only GIBA
description: >-
  The UE attaches, registers with IMS AKA or with GIBA, whichever it has, and subscribes to the reg event. The
  scenario has to give scscf the rule {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}.
clause: TS 34.229-1 C.2, C.2a
label: C.2
registers: normal
steps:
  - run: any-registration
  - {run: reg-subscription, as: {8: "8", 9: "9", 10: "10", 11: "11"}}
