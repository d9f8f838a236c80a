procedure: C.26
title: MTSI video call to the UE
clause: TS 34.229-1 C.26
steps:
  - run: C.11
    with: {call: call mtsi-video, answer: VIDEO}
    as: {1: "1", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 11A: "11A", 12: "12", 13: "13", 14: "14", 15: "15"}
