procedure: cs-call
title: An emergency call over CS, which the network clears
clause: TS 34.229-1 21.3
parameters:
  ecall: []    # conditions of emergency-setup: A20 for a manual eCall, A21 for an automatic one
  held: 1s
  because: TS 23.167 H.5    # the clause that sends the UE to CS
steps:
  - {run: cs-setup, with: {rows: {emergency-setup: [$ecall]}, because: $because}, as: {1: "1"}}
  - {run: cs-held, with: {held: $held}, as: {1: "2"}}
  - {step: "3", epc: cell unsuitable}
  - {run: cs-clearing, as: {1: "4"}}
