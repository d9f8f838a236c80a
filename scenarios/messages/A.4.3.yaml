message: A.4.3
title: PUBLISH
clause: TS 34.229-1 A.4.3
conditions:
  GIBA: {means: "The UE has registered with GIBA, so it has no security associations", implied-if: {registration.giba: true}}
rows:
  - include: request
  - use: eps.ims-bearer
  - {include: access-network, unless: GIBA}
  - {id: publish.security-association, unless: GIBA, field: sa, is: normal, expected: it goes from port-c to port-s of the normal registration, clause: TS 33.203 7.1}
  - {id: sec-agree.verify, unless: GIBA, field: security-verify, is: "${registration.security-server}", expected: "Security-Verify equals Security-Server: ${registration.security-server}"}
  - {id: publish.identity, field: request-uri.identity, is: "${identity.registered}"}
  - {id: publish.identity, field: from, is: "${identity.registered}", follows: publish.identity}
  - {id: publish.identity, field: to, is: "${identity.registered}", follows: publish.identity}
  - {id: publish.tags, field: from.tag, present: true}
  - {id: publish.tags, field: to.tag, present: false}
  - {id: publish.route, unless: GIBA, field: route, is: "${pcscf.protected}, ${registration.service-route}"}
  - {id: publish.route, when: GIBA, field: route, is: "${pcscf.unprotected}, ${registration.service-route}"}
  - {id: publish.via-port, unless: GIBA, field: via.port, is: "${registration.port-s}", warn: {transport: TCP}}
  - {id: publish.event, field: header.Event, present: true}
  - {id: publish.expires, if: {header.Expires: "*"}, field: header.Expires, is: [600000, 0], warn: true, expected: "the expiry of the registration; RFC 3903 allows any, but a lab's tester may fail another"}
  - include: own-addresses
