procedure: no-strays
title: What no emergency test case leaves room for, from here to its end
clause: TS 34.229-1 19
label: all
steps:
  - {never: INVITE, where: {dialog: none}, id: sequence.no-other-call}
  - {never: SUBSCRIBE, where: {sa: emergency}, id: sequence.no-emergency-subscription, clause: TS 34.229-1 C.20}
  - {never: EMERGENCY SETUP, id: cs.no-other-call}
