procedure: C.26
title: MTSI video call to the UE
description: >-
  This is C.11 with a video stream beside the audio. So that the UE has its bearer before step 7, the scenario has to
  give scscf the rule {sends: UPDATE, hold: {until: "6A"}, delay: 500ms}, and run this with as: {6A: "6A"}.
clause: TS 34.229-1 C.26
steps:
  - run: C.11
    with: {call: call mtsi-video, answer: VIDEO}
    as: {1: "1", 4: "4", 5: "5", 6: "6", 6A: "6A", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 11A: "11A", 12: "12", 13: "13", 14: "14", 15: "15"}
