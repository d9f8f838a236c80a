# Nothing releases the RRC connection here, so the UE may be connected and send no SERVICE REQUEST.
procedure: 5gs-emergency-session
title: The PDU session for an emergency call
description: >-
  The UE asks for an emergency PDU session before it sends any SIP for the emergency, and from then on sends all such
  SIP from that session's address. These steps are skipped for a UE that speaks only SIP.
clause: TS 38.508-1 4.9.11
label: 5GS
steps:
  - {never: [REGISTER, INVITE], where: {emergency: true}, until: "8", layer: nas, id: 5gs.emergency-session}
  - step: "8"
    expect: PDU SESSION ESTABLISHMENT REQUEST
    where: {pdn: emergency}
    id: 5gs.emergency-session
    conforms: emergency-session
    checks:
      - &type {id: 5gs.request-type, field: request-type, is: 3, expected: an initial emergency request (3), clause: TS 24.501 6.4.1.2}
      - &dnn {id: 5gs.no-dnn, field: apn, present: false, expected: an emergency request names no DNN, follows: [5gs.request-type], clause: TS 24.501 6.4.1.2}
      - id: 5gs.service-type
        if: {5gs-service-type: "*"}
        field: 5gs-service-type
        is: [3, 5]
        expected: the SERVICE REQUEST that led to it is for emergency services (3), or for high priority access (5)
        clause: TS 24.501 5.6.1.2.1
  - {step: "9", expect: PDU SESSION ESTABLISHMENT ACCEPT, where: {pdn: emergency}, id: 5gs.emergency-session}
  # Steps check the messages that they take, and these are the others.
  - {whenever: PDU SESSION ESTABLISHMENT REQUEST, where: {pdn: emergency}, conforms: emergency-session, checks: [*type, *dnn]}
  - never: [REGISTER, INVITE, ACK, BYE, CANCEL, INFO, MESSAGE, OPTIONS, PRACK, REFER, UPDATE]
    where: {emergency: true, pdn: [ims, other, none]}
    layer: nas
    id: eps.emergency-bearer
    clause: TS 24.229 5.1.6.1, U.2.2.6
