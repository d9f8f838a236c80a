procedure: no-strays
title: What no emergency test case leaves room for, from here to its end
description: >-
  Until the scenario ends, the UE makes no further call, does not hold its emergency call, and does not register for
  emergency a second time. Whatever else it sends in a call is checked against its default message.
clause: TS 34.229-1 19
label: all
parameters:
  to-cs: false
  calls-layer: ""
meanings:
  to-cs: Whether the UE moves to CS, where an early refresh of its emergency registration only warns
  calls-layer: With nas, a further call over IMS is not held against a UE that speaks only SIP, which has no other way to call
steps:
  - {never: INVITE, where: {dialog: none}, layer: $calls-layer, id: sequence.no-other-call}
  - {never: SUBSCRIBE, where: {sa: emergency}, id: sequence.no-emergency-subscription, clause: TS 34.229-1 C.20}
  - {never: EMERGENCY SETUP, id: cs.no-other-call}
  - never: [INVITE, PRACK, UPDATE, ACK, REFER]
    where: [{dialog: emergency, dialog.holds: true}, {dialog: emergency, method: REFER}]
    id: sequence.call-not-held
    clause: TS 34.229-1 19, TS 24.610 4.5.2.1
  - never: REGISTER
    where: {emergency: true, emergency-registered: true, challenged: false, deregisters: false, registration.due: false}
    warn: $to-cs
    id: sequence.one-emergency-registration
    clause: TS 24.229 5.1.6.4
  - never: REGISTER
    where: {emergency: true, emergency-registered: true, challenged: false, deregisters: false, protected: false, header.Security-Client: "*"}
    id: sequence.one-emergency-registration
    clause: TS 24.229 5.1.6.2A
  - {never: REGISTER, where: {emergency: true, deregisters: true}, warn: true, id: sequence.emergency-registration-kept, clause: TS 24.229 5.1.6.6}
  - {never: RTP, where: {rtp.own-source: false}, id: media.source, clause: "TS 24.229 5.1.6.1, L.2.2.6"}
  - never: [ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT, DEACTIVATE EPS BEARER CONTEXT ACCEPT, DETACH REQUEST, LOCATION UPDATING REQUEST,
            5GMM SERVICE REQUEST, PDU SESSION RELEASE REQUEST, DEREGISTRATION REQUEST]
    from: ue
    where: {nas.flawed: true}
    warn: true
    id: nas.elements
    clause: TS 24.301 9.9, TS 24.008 10.5
  - {never: [INVITE, PRACK, UPDATE], where: {dialog: [ordinary, emergency], sdp.own-address: false}, id: sdp.address, clause: TS 34.229-1 C.22}
  # What the UE may send in a call unasked is held to its rows all the same.
  - whenever: INVITE
    where: &in-call {dialog: [ordinary, emergency]}
    conforms: in-dialog
    checks:
      - {use: sdp.offer, if: {dialog.sdp: offer}}
  - {whenever: INFO, where: *in-call, conforms: in-dialog}
  - {whenever: PRACK, where: *in-call, conforms: A.2.4}
  - {whenever: UPDATE, where: *in-call, conforms: A.2.5}
  - {whenever: INFO, where: {dialog: emergency, body.msd: true}, conforms: msd}
  - whenever: [INVITE, UPDATE]
    where: {dialog: emergency, header.Geolocation: "*"}
    checks:
      - {id: invite.geolocation, field: geolocation, is: [value, reference], expected: Geolocation names a location, clause: TS 24.229 5.1.6.8}
      - {use: invite.pidf-lo, if: {geolocation: value}}
  - whenever: REGISTER
    where: {emergency: false, protected: true, deregisters: false, auth.response: "?*"}
    conforms: {A.1.1: [A2]}
