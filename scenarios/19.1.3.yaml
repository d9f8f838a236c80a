id: "19.1.3"
title: Emergency call with emergency registration / Abnormal case / IM CN sends a 380 / UE performs emergency call via CS domain / UTRAN or GERAN
reference: TS 34.229-1 19.1.3
edition: V17.0.0
applies: {cs: true}
requires: {usim: true}
parameters:
  fallback-within: 2s    # from the refusal; the standard calls this an estimate

network:
  pcscf:
    # The delay shows a UE that goes to CS without waiting for the answer.
    - {receives: INVITE, delay: 300ms, respond: {status: 380, alternative-service: none}}
  epc:
    # The deactivation comes after 1 s, unless the UE has asked for CS fallback by then.
    - {receives: PDN DISCONNECT REQUEST, delay: 1s}
    - {sends: DEACTIVATE EPS BEARER CONTEXT REQUEST, after: 8AAa4, drop: true}
    - {sends: RRC CONNECTION RELEASE, delay: 2s}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: refused-emergency-call
    with: {refusal: 380 INVITE, fallback-within: $fallback-within, because: TS 24.229 5.1.6.8.3}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 8AAa1: 8AAa1, 8AAa2: 8AAa2, 8AAa3: 8AAa3, 8AAa4: 8AAa4, 8Aa1: 8Aa1, 8Aa2: 8Aa2, 9a1: 9a1, 9a2: 9a2, 9a3: 9a3, 9b4: 9b4}

covers:
  sequence.ack-failure: It acknowledges the 380
  cs.fallback-in-time: A request for CS fallback comes within 2 s, unless it first releases the PDN
  cs.emergency-setup: "Purpose 1: after the 380 it makes the emergency call over CS"
  cs.category: That call is not marked as an eCall
not-covered:
  - Authentication and ciphering in the CS domain
