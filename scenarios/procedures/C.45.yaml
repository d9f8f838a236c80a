procedure: C.45
title: MTSI speech call to the UE, with EVS
description: >-
  This is C.11 with an offer that has EVS first, which the UE has to take. So that the UE has its bearer before step
  7, the scenario has to give scscf the rule {sends: UPDATE, hold: {until: "6A"}, delay: 500ms}, and run this with as:
  {6A: "6A"}.
clause: TS 34.229-1 C.45
steps:
  - run: C.11
    with: {call: call mtsi-evs, answer: EVS}
    as: {1: "1", 4: "4", 5: "5", 6: "6", 6A: "6A", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 11A: "11A", 12: "12", 13: "13", 14: "14", 15: "15"}
