procedure: emergency-pdn
title: The PDN or the PDU session for an emergency call
description: >-
  The UE asks for an emergency PDN before it sends any SIP for the emergency, and from then on sends all such SIP from
  that PDN's address. These steps are skipped for a UE that speaks only SIP.
clause: TS 36.508 4.5A.4.3
label: EPS
parameters:
  given: {pdn: emergency}
  id: eps.emergency-pdn
  warn: false
meanings:
  given: The fields that the network's answer has to have
  id: The check that fails if the network gives no such answer
  warn: Whether that check only warns
steps:
  - {never: [REGISTER, INVITE], where: {emergency: true}, until: "9", layer: nas, id: eps.emergency-pdn}
  - step: "9"
    expect: [PDN CONNECTIVITY REQUEST, ATTACH REQUEST, PDU SESSION ESTABLISHMENT REQUEST]
    where: {pdn: emergency}
    id: eps.emergency-pdn
    conforms: emergency-session
    checks:
      - &apn {id: eps.no-apn, field: apn, present: false, clause: TS 24.301 6.5.1.2}
  - {step: "10", expect: [ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, ATTACH ACCEPT, PDU SESSION ESTABLISHMENT ACCEPT], where: $given, id: $id, warn: $warn}
  # Steps check the messages that they take, and these are the others.
  - {whenever: PDU SESSION ESTABLISHMENT REQUEST, where: {pdn: emergency}, conforms: emergency-session, checks: [*apn]}
  - never: [REGISTER, INVITE, ACK, BYE, CANCEL, INFO, MESSAGE, OPTIONS, PRACK, REFER, UPDATE]
    where: {emergency: true, pdn: [ims, other, none]}
    layer: nas
    id: eps.emergency-bearer
    clause: TS 24.229 5.1.6.1, L.2.2.6
  # A PDU session has no such answer.
  - {step: "12", expect: [ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, ATTACH COMPLETE], where: {pdn: emergency}, conforms: nas, overlaps: true, unless: {access: nr}, id: eps.emergency-pdn}
