procedure: ecall-inactive
title: An eCall-only UE is switched on, and stays away from the network
description: The UE is switched on, and neither attaches nor registers while it has no eCall to make.
clause: TS 24.301 5.5.4
parameters:
  idle: 3s
meanings:
  idle: How long the UE is watched
steps:
  - {step: "2", never: [ATTACH REQUEST, REGISTRATION REQUEST, LOCATION UPDATING REQUEST, GMM ATTACH REQUEST, REGISTER], until: "2", id: ecall.inactive}
  - {step: "1", ue: power-on}
  - {step: "2", wait: $idle}
