message: emergency-caller
title: Whom a registered emergency call is from and to
clause: TS 24.229 5.1.6.8.3
rows:
  - {id: invite.request-uri, field: request-uri.sos, is: true, follows: invite.service-urn, expected: "urn:service:sos or a sub-service"}
  - {id: invite.to, field: to.sos, is: true, follows: invite.service-urn, expected: "To is urn:service:sos or a sub-service"}
  - {id: invite.to-service, if: {to.sos: true, request-uri.sos: true}, field: to, is: "${request-uri.identity}", warn: true}
  # TS 24.229 also allows the tel URI that goes with the emergency identity, and annex A does not.
  - {id: invite.from, if: {from: "tel:*"}, field: from, is: "${identity.registered}"}
  - id: invite.from
    field: from
    is: "${identity.emergency}"
    warn: {from: "tel:*", identity.registered: "tel:*"}
    expected: From is ${identity.emergency}; a lab's tester may fail even its tel URI
    follows: register.contact-sos
  - id: invite.preferred-identity
    if: {p-preferred-identity: "*", identity.registered: "*"}
    field: p-preferred-identity
    is: ["${identity.emergency}", "${identity.registered}"]
    expected: P-Preferred-Identity names nobody else
  - id: invite.preferred-identity
    field: p-preferred-identity
    has: "${identity.emergency}"
    # Annex A does not ask for it under GIBA.
    warn: [{p-preferred-identity: "tel:*", identity.registered: "tel:*"}, {protected: false}]
    expected: P-Preferred-Identity has ${identity.emergency}; a lab's tester may fail even its tel URI alone
    follows: register.contact-sos
