procedure: emergency-attach
title: The attach of a UE that has no normal service
description: The UE gets its emergency PDN by an attach of the emergency type, and not by a normal one.
clause: TS 36.508 4.5A.5.3
steps:
  - run: emergency-pdn
    checks:
      - {id: eps.emergency-attach, field: attach-type, is: 6, expected: an emergency attach (6), clause: TS 24.301 5.5.1.2.2}
