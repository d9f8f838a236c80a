id: 5gs-ecall-486
title: The manual eCall of an eCall-only UE gets 486 Busy Here over 5GS, and goes to CS
reference: TS 38.523-1 11.5.9
edition: V19.0.0
applies: {nr: true, ecall-only: true, ecall-manual: true, cs: true}
requires: {usim: true}
parameters:
  idle: 3s    # how long the UE is on before the eCall; the test case has 60 s

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  psap:
    # The delay shows a UE that goes to CS without waiting for the answer.
    - {receives: INVITE, delay: 300ms, respond: {status: 486}, msd-ack: positive}

preamble:
  - {run: ecall-inactive, with: {idle: $idle}}

steps:
  - run: to-cs
  - {step: "26", never: [EXTENDED SERVICE REQUEST, CM SERVICE REQUEST, EMERGENCY SETUP, SETUP], until: "26", id: cs.after-refusal, clause: TS 23.167 H.6}
  - {step: "3", ue: ecall manual}
  - step: 4-21
    run: 5gs-registration
    checks:
      - {id: ecall.registers-first, field: registration-type, is: 1, expected: an initial registration (1), clause: TS 24.501 5.5.3}
  - {step: 22-24, run: 5gs-emergency-session}
  # The case leaves open whether a normal IMS registration runs beside this one.
  - {step: 22-24, run: C.20, with: {takes: {emergency: true}, second: A32, answer: {challenged: true, emergency: true}}}
  - {step: "25", expect: INVITE, conforms: {A.2.1: [A4, A7, A20, A28, EVS]}, id: sequence.emergency-invite}
  - {step: "26", expect: 486 INVITE, answers: "25"}
  - {step: 26A, run: failure-ack}    # the table leaves it out
  - {step: "27", run: cs-call, with: {ecall: [A20, ALONE], held: 5s, because: TS 24.229 5.1.6.11.2}}

covers:
  ecall.registers-first: It registers normally with the 5GC before it turns to the emergency
  ecall.msd: The INVITE carries the MSD
  sdp.codecs: It offers EVS
  sequence.ack-failure: It acknowledges the 486
  cs.emergency-setup: "Purpose 1: it calls again over CS"
  cs.category: "Purpose 1: the CS call is marked as a manual eCall"
  cs.category-alone: "Purpose 1: no other bit of its category is set"
  cs.call-held: It holds that call for 5 s
not-covered:
  - The establishment cause on the CS cell
  - The MSD that is sent in band on the CS call
  - Authentication and ciphering in the CS domain
