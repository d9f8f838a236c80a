procedure: 5gs-A.3
title: Emergency registration over 5GS
description: The UE makes its emergency registration, with a challenge. It is C.20 on an NR cell.
clause: TS 34.229-5 A.3
registers: emergency
steps:
  - {run: C.20, with: {second: A32}, as: {1: "1", 2: "2", 3: "3", 4: "4"}}
