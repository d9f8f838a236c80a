procedure: cs-fallback
title: CS fallback, unless the UE goes to the CS cell by itself
clause: TS 24.301 5.6.1.4
label: CS
parameters:
  type: []    # conditions of fallback-request
steps:
  - optional:
      - {expect: EXTENDED SERVICE REQUEST, conforms: {fallback-request: [$type]}, id: cs.fallback}
      - {run: cs-redirect, as: {1: redirect}}
