message: A.1.4
title: SUBSCRIBE to the reg event
clause: TS 24.229 5.1.1.3, TS 34.229-1 A.1.4
conditions:
  A7: {means: "The UE is on NR, so P-Access-Network-Info has to name an NR cell"}
  GIBA: {means: "The UE has registered with GIBA, so it has no security associations", implied-if: {registration.giba: true}}
  PANI: {means: "The message has P-Access-Network-Info, which is optional under GIBA", implied-if: {header.P-Access-Network-Info: "*"}}
  TESTED: {means: "The subscription is what the case tests, so a barred identity fails and does not just warn"}
  DIALOG: {means: The SUBSCRIBE is sent inside the dialog of an existing subscription}
  END: {means: "The SUBSCRIBE ends the subscription, as in C.30. List it beside DIALOG"}
rows:
  - include: request
  - use: eps.ims-bearer
  - {include: nr-access, when: A7}
  - {include: access-network, unless: GIBA}
  - {include: access-network, when: [GIBA, PANI]}
  - {include: sec-agree, unless: GIBA}
  - id: subscribe.security-association
    unless: GIBA
    field: sa
    is: normal
    expected: it goes from port-c to port-s of the normal registration
    derails: true
    clause: TS 33.203 7.1
  # The table also allows "the registered one". Without an ISIM that is the temporary identity,
  # which is barred, so it warns.
  - {id: subscribe.identity, unless: DIALOG, field: request-uri.identity, is: ["${identity.default}", "${registration.identity}"]}
  - {id: subscribe.default-identity, unless: [TESTED, DIALOG], if: {identity.isim: false}, field: request-uri.identity, is: "${identity.default}", warn: true}
  - {id: subscribe.default-identity, when: TESTED, field: request-uri.identity, is: "${identity.registered}", follows: subscribe.identity, expected: "${identity.default}, since an identity that P-Associated-URI lacks is barred"}
  - {id: subscribe.from, unless: DIALOG, field: from, is: "${request-uri.identity}"}
  - {id: subscribe.to, unless: DIALOG, field: to, is: "${request-uri.identity}"}
  - {id: subscribe.from-tag, unless: DIALOG, field: from.tag, present: true}
  - {id: subscribe.no-to-tag, unless: DIALOG, field: to.tag, present: false}
  - {id: subscribe.route, unless: [GIBA, DIALOG], field: route, is: "${pcscf.protected}, ${registration.service-route}"}
  - {id: subscribe.route, unless: DIALOG, if: {registration.routed: false}, field: route, is: "${pcscf.route}"}
  - {id: subscribe.route, when: GIBA, unless: DIALOG, field: route, is: "${pcscf.unprotected}, ${registration.service-route}"}
  - {id: subscribe.via-port, unless: GIBA, field: via.port, is: "${registration.port-s}", warn: {transport: TCP}}
  - {id: subscribe.contact, field: contact.kind, is: [address, public-gruu]}
  - {id: subscribe.contact, if: {contact.kind: address}, field: contact.scheme, is: sip}
  - {id: subscribe.contact, unless: GIBA, if: {contact.kind: address}, field: contact.port, is: "${registration.port-s}"}
  - {id: subscribe.contact, when: GIBA, if: {contact.kind: address}, field: contact.port, is: "${registration.contact-port}", warn: true}
  - id: subscribe.gruu
    when: TESTED
    if: {ue.gruu: true, registration.gruu: true}
    field: contact.kind
    is-not: address
    warn: true
    follows: [subscribe.contact, register.instance, register.supported-gruu]
    expected: Contact is the public GRUU; TS 24.229 only recommends that, but a lab's tester may fail an address
  - {id: subscribe.event, field: list.Event, is: reg}
  - {id: subscribe.expires, unless: END, field: header.Expires, is: 600000}
  - {id: subscribe.accept, if: {header.Accept: "*"}, field: list.Accept, has: application/reginfo+xml}

  # In its dialog. C.30 keeps the Request-URI and Route above, and RFC 3261 has those of the dialog.
  - {id: subscription.call-id, when: DIALOG, field: call-id, is: "${subscription.call-id}", refused: true, clause: &dialog "RFC 3261 12.2.1.1, TS 34.229-1 C.30"}
  - {id: subscription.request-uri, when: DIALOG, field: request-uri.identity, is: ["${subscription.target}", "${subscription.to}"], clause: *dialog}
  - {id: subscription.from, when: DIALOG, field: from, is: "${subscription.from}", clause: *dialog}
  - {id: subscription.from, when: DIALOG, field: from.tag, is: "${subscription.from-tag}", refused: true, follows: subscription.call-id, clause: *dialog}
  - {id: subscription.to, when: DIALOG, field: to, is: "${subscription.to}", clause: *dialog}
  - {id: subscription.to, when: DIALOG, field: to.tag, is: "${subscription.to-tag}", refused: true, follows: subscription.call-id, clause: *dialog}
  - {id: subscription.cseq, when: DIALOG, field: cseq, is: "${subscription.next-cseq}", refused: true, follows: subscription.call-id, clause: *dialog}
  - {id: subscription.session-id, when: DIALOG, if: {subscription.session-id: "*"}, field: list.Session-ID, is: "${subscription.session-id}", clause: TS 34.229-1 C.30}
  - {id: subscribe.route, when: DIALOG, unless: GIBA, field: route, is: ["${subscription.route}", "${pcscf.protected}, ${registration.service-route}"]}
  - {id: subscribe.route, when: [DIALOG, GIBA], field: route, is: ["${subscription.route}", "${pcscf.unprotected}, ${registration.service-route}"]}
  - include: own-addresses
