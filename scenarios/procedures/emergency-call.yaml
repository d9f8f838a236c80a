procedure: emergency-call
title: The user dials, and the UE gets its emergency PDN, registers and calls
description: >-
  This is a whole emergency call of a registered UE, from the user's dialling to the ACK. The call is left up.
clause: TS 36.508 4.5A.4.3
parameters:
  invite: A7
  checks: []
meanings:
  invite: The conditions of A.2.1 for the INVITE
  checks: More checks for the INVITE
steps:
  - ue: dial-emergency
  - run: emergency-pdn
  - run: C.20
  - {run: C.22, with: {invite: $invite}, checks: $checks}
