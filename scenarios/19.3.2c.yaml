id: "19.3.2c"
title: Non-UE detectable emergency call / IM CN sends a 380 with available emergency service URN / UE performs CS Emergency call via CS domain / UTRAN or GERAN
reference: TS 34.229-1 19.3.2c
edition: V17.0.0
applies: {cs: true, mtsi: true}
requires: {usim: true}
parameters:
  fallback-within: 2s    # from the refusal; the standard calls this an estimate

network:
  pcscf:
    - receives: INVITE
      where: {emergency: false}
      delay: 300ms    # shows a UE that goes to CS without waiting for the answer
      respond: {status: 380, alternative-service: none, headers: {Contact: "<urn:service:sos.police>"}}
  epc:
    - {sends: [CELL INFORMATION, ATTACH ACCEPT], emergency-bearers: false}
    - {sends: RRC CONNECTION RELEASE, delay: 2s}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: redirected-to-cs
    with: {rows: {emergency-setup: [POLICE]}, fallback-within: $fallback-within}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 4Aa1: 4Aa1, 4Aa2: 4Aa2, 5a1: 5a1, 5a2: 5a2, 5a3: 5a3, 5b4: 5b4}

covers:
  sequence.ack-failure: It acknowledges the 380
  cs.first-attempt: It makes no emergency attempt over IMS
  cs.fallback-in-time: A request for CS fallback comes within 2 s
  cs.emergency-setup: "Purpose 1: a 380 that names the police leads to an emergency call over CS"
  cs.category-from-380: That call has the category of the police
not-covered:
  - Authentication and ciphering in the CS domain
