message: emergency-connection
title: A NAS message for which the UE may have set up an RRC connection for emergency
clause: TS 24.501 4.5.6, TS 24.301 annex D
rows:
  - {include: nas}
  - id: 5gs.rrc-cause
    if: {rrc-cause: "*"}
    field: rrc-cause
    is: [emergency, highPriorityAccess, mps-PriorityAccess, mcs-PriorityAccess]
    expected: the RRC connection is one for emergency, or for priority access
    follows: 5gs.rrc-cause
