procedure: ecall-inactive
title: An eCall-only UE is switched on, and stays away from the network
clause: TS 24.301 5.5.4
parameters:
  idle: 3s
steps:
  - {step: "2", never: [ATTACH REQUEST, LOCATION UPDATING REQUEST, GMM ATTACH REQUEST, REGISTER], until: "2", id: ecall.inactive}
  - {step: "1", ue: power-on}
  - {step: "2", wait: $idle}
