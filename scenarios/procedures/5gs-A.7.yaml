procedure: 5gs-A.7
title: Release by the UE over 5GS
description: >-
  The user hangs up, the UE sends its BYE, and the network takes the call's voice flow down. It is C.32 on an NR cell.
clause: TS 34.229-5 A.7
steps:
  - {run: C.32, with: {bye: A8, release: 5gs-voice-flow-release}, as: {1: "0", 2: "1", 3: "2", 4: flow}}
