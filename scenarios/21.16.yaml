id: "21.16"
title: eCall only mode / Automatic initiation / Emergency registration / Abnormal case / IM CN sends a 600 (Busy Everywhere) / UE performs eCall in CS domain / UTRAN or GERAN
reference: TS 34.229-1 21.16
edition: V17.0.0
applies: {ecall-only: true, ecall-automatic: true, cs: true}
requires: {usim: true}
parameters:
  idle: 3s    # how long the UE is on before the eCall

network:
  psap:
    # The delay shows a UE that goes to CS without waiting for the answer.
    - {receives: INVITE, delay: 300ms, respond: {status: 600}, msd-ack: positive}
  epc:
    - {sends: RRC CONNECTION RELEASE, delay: 2s}

preamble:
  - {run: ecall-inactive, with: {idle: $idle}}

steps:
  - run: ecall-only-refused
    with: {trigger: ecall automatic, ecall: A21, refusal: 600 INVITE}
    as: {1: "1", 1A: 1A, 1B: 1B, 1C: 1C, 1D: 1D, 1E: 1E, 1F: 1F, 1G: 1G, 1H: 1H, 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 7A: 7A, 8a1: 8a1, 8a2: 8a2, 9a1: 9a1, 9a2: 9a2, 9a3: 9a3, 9a4: 9a4, 9b5: 9b5}

covers:
  ecall.registers-first: It registers normally before it turns to the emergency
  ecall.service: It calls the automatic eCall service
  ecall.msd: The INVITE carries the MSD
  sequence.ack-failure: "Purpose 1: it acknowledges the 600"
  cs.emergency-setup: "Purpose 2: it calls again over CS, although the 600 has acknowledged the MSD"
  cs.category: "Purpose 2: the CS call is marked as an automatic eCall"
  cs.category-alone: No other bit of its category is set
  cs.call-held: It holds that call for 5 s
not-covered:
  - The MSD that is sent in band on the CS call
  - Authentication and ciphering in the CS domain
