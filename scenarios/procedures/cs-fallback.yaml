procedure: cs-fallback
title: CS fallback, unless the UE goes to the CS cell by itself
description: The UE may ask the packet core to send it to the CS cell, and then waits until it is sent there.
clause: TS 24.301 5.6.1.4
label: CS
parameters:
  type: []
meanings:
  type: The conditions of fallback-request, such as NORMAL
steps:
  - optional:
      - {expect: EXTENDED SERVICE REQUEST, conforms: {fallback-request: [$type]}, id: cs.fallback}
      - {run: cs-redirect, as: {1: redirect}}
