id: "19.3.2"
title: Non-UE detectable emergency call / IM CN sends 380 Alternative Service including emergency service URN and no emergency subservice type / Non-emergency IMS registration / UTRAN or GERAN
reference: TS 34.229-1 19.3.2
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
      respond: {status: 380, alternative-service: none, headers: {Contact: "<urn:service:sos>"}}
  epc:
    - {sends: [CELL INFORMATION, ATTACH ACCEPT], emergency-bearers: false}
    - {sends: RRC CONNECTION RELEASE, delay: 2s}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: redirected-to-cs
    with: {fallback-within: $fallback-within}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 4Aa1: 4Aa1, 4Aa2: 4Aa2, 5a1: 5a1, 5a2: 5a2, 5a3: 5a3, 5b4: 5b4}

covers:
  sequence.ack-failure: It acknowledges the 380
  cs.first-attempt: It makes no emergency attempt over IMS
  cs.fallback-in-time: A request for CS fallback comes within 2 s
  cs.emergency-setup: "Purpose 1: a 380 that names no sub-service leads to an emergency call over CS"
not-covered:
  - Authentication and ciphering in the CS domain
