procedure: 5gs-A.6
title: Emergency call over 5GS
description: >-
  The UE sends its emergency INVITE, which has to offer AMR-WB, and the PSAP rings and answers. It is C.22 on an NR cell.
clause: TS 34.229-5 A.6
parameters:
  invite: A7
  takes: {}
meanings:
  invite: The conditions of A.2.1 for the INVITE, which are A7 after an emergency registration and A6 without one
  takes: Which INVITE is taken, where another call is going on
steps:
  - run: C.22
    with: {invite: [$invite, A28, AMR-WB], takes: $takes, bearer: 5gs-voice-flow}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5"}
