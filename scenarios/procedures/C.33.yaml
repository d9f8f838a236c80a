procedure: C.33
title: Release of an emergency call by the network
description: The PSAP hangs up, the UE answers its BYE, and the network takes the call's bearer down.
clause: TS 34.229-1 C.33
steps:
  - psap: hangup
  - {step: "1", expect: BYE, from: network, overlaps: true}
  - {step: "2", expect: 200 BYE, from: ue, conforms: A.3.1, overlaps: true, id: sequence.bye-answered}
  - {step: "3", run: bearer-release}
