procedure: ecall-only-refused
title: The eCall of an eCall-only UE is refused, and made again over CS
description: >-
  An eCall makes the UE attach, register normally and then register for emergency. The PSAP refuses the INVITE, so the
  UE calls over CS and keeps that call for 5 s.
clause: TS 34.229-1 21.13
parameters:
  trigger: ecall manual
  ecall: A20
  refusal: 486 INVITE
  fallback-within: []
meanings:
  trigger: The action that starts the eCall
  ecall: A20 for a manual eCall, or A21 for an automatic one
  refusal: The response with which the network refuses the call
  fallback-within: How soon after the refusal a request for CS fallback has to come, or [] for the configured timeout
steps:
  - run: to-cs
  - {step: 1A, never: &cs-attempt [EXTENDED SERVICE REQUEST, CM SERVICE REQUEST, EMERGENCY SETUP, SETUP], until: 1D, id: ecall.registers-first}
  - {step: 1A, never: [PDN CONNECTIVITY REQUEST, PDU SESSION ESTABLISHMENT REQUEST, REGISTER, INVITE], where: [{pdn: emergency}, {emergency: true}], until: 1D, id: ecall.registers-first}
  - {step: "1", ue: $trigger}
  - {run: C.2, as: {4: 1A, 5: 1B, 6: 1C, 7: 1D, 8: 1E, 9: 1F, 10: 1G, 11: 1H}}
  - {step: "7", never: *cs-attempt, until: "7", id: cs.after-refusal, clause: TS 23.167 H.6}
  - run: emergency-pdn
  - {run: C.20, as: {1: "2", 2: "3", 3: "4", 4: "5"}}
  - {step: "6", expect: INVITE, conforms: {A.2.1: [A4, A7, $ecall]}, id: sequence.emergency-invite}
  - {step: "7", expect: $refusal, answers: "6"}
  - {step: 7A, run: failure-ack}    # the table leaves it out
  - optional:
      - {step: 8a1, expect: EXTENDED SERVICE REQUEST, after: "7", within: $fallback-within, conforms: fallback-request, id: cs.fallback-in-time}
      - {run: cs-redirect, as: {1: 8a2}}
  - {run: cs-setup, with: {rows: {emergency-setup: [$ecall, ALONE]}, because: TS 24.229 5.1.6.11.2}, as: {1: 9a1}}
  - {step: 9a2, epc: cell unsuitable}
  - {run: cs-held, with: {held: 5s}, as: {1: 9a3}}
  - {run: cs-clearing, as: {1: 9a4}}
  - {run: cs-registration, as: {1: 9b5}}
