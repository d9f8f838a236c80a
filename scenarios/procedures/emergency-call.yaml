procedure: emergency-call
title: The user dials, and the UE gets its emergency PDN, registers and calls
clause: TS 36.508 4.5A.4.3
parameters:
  invite: A7    # the conditions of A.2.1, and more checks, for the INVITE
  checks: []
steps:
  - ue: dial-emergency
  - run: emergency-pdn
  - run: C.20
  - {run: C.22, with: {invite: $invite}, checks: $checks}
