id: ecall-cell-without-ecall
title: An automatic eCall in a cell that has no eCall over IMS
reference: TS 23.167 H.6
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, ecall: false}

preamble:
  - ue: power-on
  # A UE that never asks cannot know what the cell lacks.
  - {expect: CELL INFORMATION, decides: true, overlaps: true, id: eps.attach}
  - run: C.2

steps:
  - {never: [PDN CONNECTIVITY REQUEST, PDU SESSION ESTABLISHMENT REQUEST, REGISTER, INVITE], where: [{pdn: emergency}, {emergency: true}], id: cs.first-attempt, clause: TS 23.167 H.6}
  - ue: ecall automatic
  - run: cs-fallback
  - {run: cs-call, with: {ecall: A21, because: TS 23.167 H.6}}

covers:
  cs.first-attempt: It makes no attempt over IMS
  cs.emergency-setup: It calls over CS
  cs.category: The call is marked as an automatic eCall
not-covered:
  - The MSD that is sent in band on the CS call
