procedure: mtsi-progress
title: An MTSI call to the UE, up to the PRACK for its 183
description: >-
  This is the first half of a call to the UE. The UE answers the offer in a reliable 183, answers the PRACK, and
  accepts the call's bearer.
clause: TS 34.229-1 C.11 steps 1 to 6
parameters:
  call: call mtsi
  answer: []
meanings:
  call: The action by which the S-CSCF calls, which chooses its offer
  answer: The conditions of mtsi-answer for the UE's answers
steps:
  - {step: "1", scscf: $call}
  - {step: "1", expect: INVITE, from: network}
  # Step 3, which may come at any time before the 183.
  - {whenever: 100 INVITE, from: ue, conforms: A.2.2}
  - {step: "4", expect: 183 INVITE, from: ue, answers: "1", conforms: {mtsi-answer: [$answer], A.2.3: []}, id: sequence.session-progress}
  - {step: "5", expect: PRACK, from: network, overlaps: true}
  - {step: "6", expect: 200 PRACK, from: ue, answers: "5", conforms: A.3.1, overlaps: true, id: sequence.prack-answered}
  - {step: "6A", run: call-bearer}
