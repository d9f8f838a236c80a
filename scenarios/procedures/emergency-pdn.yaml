procedure: emergency-pdn
title: The PDN for an emergency call
clause: TS 36.508 4.5A.4.3
label: EPS
parameters:
  given: {pdn: emergency}    # what the network has to give; its check, and whether that only warns
  id: eps.emergency-pdn
  warn: false
steps:
  - {never: [REGISTER, INVITE], where: {emergency: true}, until: "9", layer: nas, id: eps.emergency-pdn}
  - step: "9"
    expect: [PDN CONNECTIVITY REQUEST, ATTACH REQUEST]
    where: {pdn: emergency}
    id: eps.emergency-pdn
    conforms: nas
    checks:
      - {id: eps.no-apn, field: apn, present: false, clause: TS 24.301 6.5.1.2}
  - {step: "10", expect: [ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, ATTACH ACCEPT], where: $given, id: $id, warn: $warn}
  # Steps check the messages that they take, and these are the others.
  - never: [REGISTER, INVITE, ACK, BYE, CANCEL, INFO, MESSAGE, OPTIONS, PRACK, REFER, UPDATE]
    where: {emergency: true, pdn: [ims, other, none]}
    layer: nas
    id: eps.emergency-bearer
    clause: TS 24.229 5.1.6.1, L.2.2.6
  - {step: "12", expect: [ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, ATTACH COMPLETE], where: {pdn: emergency}, conforms: nas, overlaps: true, id: eps.emergency-pdn}
