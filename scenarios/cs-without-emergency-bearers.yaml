id: cs-without-emergency-bearers
title: An emergency call in a network that has no emergency bearers
reference: TS 23.167 H.5
requires: {usim: true}

network:
  epc:
    - {sends: [CELL INFORMATION, ATTACH ACCEPT], emergency-bearers: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - {never: [PDN CONNECTIVITY REQUEST, PDU SESSION ESTABLISHMENT REQUEST, REGISTER, INVITE], where: [{pdn: emergency}, {emergency: true}], id: cs.first-attempt, clause: TS 23.167 H.5}
  - ue: dial-emergency
  - run: cs-fallback
  - run: cs-call

covers:
  cs.first-attempt: It makes no emergency attempt over IMS
  cs.emergency-setup: It makes an emergency call over CS
  cs.category: The call is not marked as an eCall
not-covered:
  - Authentication and ciphering in the CS domain
