message: short-message
title: What every MESSAGE of a UE has that carries SMS over IP
clause: TS 24.341 5.3, TS 34.229-1 A.7
conditions:
  GIBA: {means: "The UE has registered with GIBA, so it has no security associations", implied-if: {registration.giba: true}}
rows:
  - include: request
  - use: eps.ims-bearer
  - id: sms.security-association
    unless: GIBA
    field: sa
    is: normal
    expected: it goes from port-c to port-s of the normal registration
    derails: true
    clause: TS 33.203 7.1
  - {id: sms.from, field: from, is: "${identity.registered}"}
  - id: sms.from-sip-uri
    if: {from: "tel:*"}
    field: from
    matches: "sip*:*"
    warn: true
    follows: sms.from
    expected: a SIP URI. TS 24.341 allows any public identity, but a lab's tester may fail this one
  - {id: sms.from-tag, field: from.tag, present: true}
  - {id: sms.no-to-tag, field: to.tag, present: false, derails: true}
  - {id: sms.content-type, field: list.Content-Type, is: application/vnd.3gpp.sms, derails: true}
  - {use: sms.encoding, if: {body.sms: true}, derails: true, follows: request.content-length}
  - {id: sms.surplus, if: {sms.surplus-bytes: "*"}, field: sms.surplus-bytes, is: 0, warn: true, expected: RP-User Data ends the body, clause: TS 24.011 7.3}
  # TS 24.229 asks for it, and the tables do not.
  - {include: sec-agree, unless: GIBA, warn: true}
