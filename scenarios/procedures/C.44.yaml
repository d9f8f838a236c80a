# The element that answers needs the rule {receives: INVITE, reliable: [183, 180], codecs: [EVS, AMR-WB, AMR]}.
procedure: C.44
title: MTSI speech call by the UE, with EVS
clause: TS 34.229-1 C.44
parameters:
  agreed: EVS    # [] where the network answers with AMR-WB
steps:
  - run: C.21
    with: {offer: EVS, agreed: $agreed}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 12: "12", 13: "13"}
