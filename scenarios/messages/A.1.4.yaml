message: A.1.4
title: SUBSCRIBE to the reg event
clause: TS 24.229 5.1.1.3, TS 34.229-1 A.1.4
conditions:
  GIBA: {means: the registration has no security associations}
rows:
  - include: request
  - use: eps.ims-bearer
  - include: access-network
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
  - {id: subscribe.identity, field: request-uri.identity, is: ["${identity.default}", "${registration.identity}"]}
  - {id: subscribe.default-identity, if: {identity.isim: false}, field: request-uri.identity, is: "${identity.default}", warn: true}
  - {id: subscribe.from, field: from, is: "${request-uri.identity}"}
  - {id: subscribe.to, field: to, is: "${request-uri.identity}"}
  - {id: subscribe.from-tag, field: from.tag, present: true}
  - {id: subscribe.no-to-tag, field: to.tag, present: false}
  - {id: subscribe.route, unless: GIBA, field: route, is: "${pcscf.protected}, ${registration.service-route}"}
  - {id: subscribe.route, when: GIBA, field: route, is: "${pcscf.unprotected}, ${registration.service-route}"}
  - {id: subscribe.via-port, unless: GIBA, field: via.port, is: "${registration.port-s}", warn: {transport: TCP}}
  - {id: subscribe.contact, field: contact.kind, is: [address, public-gruu]}
  - {id: subscribe.contact, if: {contact.kind: address}, field: contact.scheme, is: sip}
  - {id: subscribe.contact, unless: GIBA, if: {contact.kind: address}, field: contact.port, is: "${registration.port-s}"}
  - {id: subscribe.event, field: list.Event, is: reg}
  - {id: subscribe.expires, field: header.Expires, is: 600000}
  - {id: subscribe.accept, if: {header.Accept: "*"}, field: list.Accept, has: application/reginfo+xml}
  - include: own-addresses
