procedure: emergency-pdn
title: Bearers for an emergency call
clause: TS 36.508 4.5A.4.3
steps:
  - not-covered: the UE requests the emergency PDN and sends every message on its bearers
    id: eps.emergency-pdn
    layer: nas
