procedure: C.44
title: MTSI speech call by the UE, with EVS
description: >-
  This is C.21 with an offer that has EVS first. The scenario has to give scscf the rule {receives: INVITE, reliable:
  [183, 180], codecs: [EVS, AMR-WB, AMR]}.
clause: TS 34.229-1 C.44
parameters:
  agreed: EVS
meanings:
  agreed: EVS, or [] where the network answers with AMR-WB
steps:
  - run: C.21
    with: {offer: EVS, agreed: $agreed}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 12: "12", 13: "13"}
