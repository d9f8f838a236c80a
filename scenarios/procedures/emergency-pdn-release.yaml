# A UE that has disconnected the PDN by itself has had the same two messages.
procedure: emergency-pdn-release
title: The network deactivates the default bearer of the emergency PDN
description: The network releases the emergency PDN, and the UE accepts that.
clause: TS 36.508 4.5A.15
label: EPS
steps:
  - epc: release emergency
  - {run: bearer-release, with: {default: true}}
