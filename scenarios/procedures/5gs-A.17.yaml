# The step before it gives the UE its reason, such as `ue: hold`.
procedure: 5gs-A.17
title: The UE holds or resumes a speech call over 5GS
description: The UE holds or resumes a call with EVS, in an UPDATE or an INVITE. It is C.8 on an NR cell.
clause: TS 34.229-5 A.17
parameters:
  offer: HOLD
  id: sequence.hold
meanings:
  offer: HOLD or RESUME
  id: The check that fails if no offer comes
steps:
  - {run: C.8, with: {offer: [$offer, EVS], update: NR, invite: A28, id: $id}, as: {1: "1", 3: "3", 4: "4"}}
