procedure: C.25
title: MTSI video call by the UE
description: >-
  This is C.21 with a video stream beside the audio. The scenario has to give scscf the rule {receives: INVITE,
  reliable: [183, 180]}.
clause: TS 34.229-1 C.25
steps:
  - run: C.21
    with: {dial: dial-video +15550100199, offer: VIDEO, agreed: VIDEO}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 12: "12", 13: "13"}
