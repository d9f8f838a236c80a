procedure: cs-call
title: An emergency call over CS, which the network clears
description: >-
  The UE sets up an emergency call with the MSC and keeps it. The E-UTRA cell then becomes unsuitable, and the network
  hangs up.
clause: TS 34.229-1 21.3
parameters:
  ecall: []
  held: 1s
  because: TS 23.167 H.5
meanings:
  ecall: A20 for a manual eCall, A21 for an automatic one, or [] for any other emergency call
  held: How long the UE has to keep the call
  because: The clause that sends the UE to CS, which a failure cites
steps:
  - {run: cs-setup, with: {rows: {emergency-setup: [$ecall]}, because: $because}, as: {1: "1"}}
  - {run: cs-held, with: {held: $held}, as: {1: "2"}}
  - {step: "3", epc: cell unsuitable}
  - {run: cs-clearing, as: {1: "4"}}
