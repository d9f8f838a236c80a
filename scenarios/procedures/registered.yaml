# The scenario needs the rule {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}.
procedure: registered
title: All of C.2, or of C.2a for a UE or a subscriber that has only GIBA
clause: TS 34.229-1 C.2, C.2a
label: C.2
registers: normal
steps:
  - run: any-registration
  - {run: reg-subscription, as: {8: "8", 9: "9", 10: "10", 11: "11"}}
