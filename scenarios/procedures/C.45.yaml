# The UE has to have its bearer before step 7, so scscf needs the rule
# {sends: UPDATE, hold: {until: "6A"}, delay: 500ms}, and the scenario `as: {6A: "6A"}`.
procedure: C.45
title: MTSI speech call to the UE, with EVS
clause: TS 34.229-1 C.45
steps:
  - run: C.11
    with: {call: call mtsi-evs, answer: EVS}
    as: {1: "1", 4: "4", 5: "5", 6: "6", 6A: "6A", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 11A: "11A", 12: "12", 13: "13", 14: "14", 15: "15"}
