message: A.7.3
title: MESSAGE that submits a short message
clause: TS 24.341 5.3.1.2, TS 34.229-1 A.7.3
conditions:
  A3: {means: "The UE has registered with GIBA, so it has no security associations", implied-if: {registration.giba: true}}
  PANI: {means: "The message has P-Access-Network-Info, which is optional under GIBA", implied-if: {header.P-Access-Network-Info: "*"}}
rows:
  - include: short-message
  - {id: sms.centre-uri, field: request-uri, matches: ["sip:*", "sips:*", "tel:*"], expected: the service centre as a SIP or tel URI}
  - {id: sms.to, field: to, is: "${request-uri.identity}", follows: sms.centre-uri}
  - {id: sms.via-port, unless: A3, field: via.port, is: "${registration.port-s}", warn: {transport: TCP}}
  - {id: sms.route, unless: A3, field: route, is: "${pcscf.protected}, ${registration.service-route}"}
  - {id: sms.route, when: A3, field: route, is: "${pcscf.unprotected}, ${registration.service-route}"}
  - {include: access-network, unless: A3}
  - {include: access-network, when: [A3, PANI]}
  - {id: sms.submit, field: sms.type, is: SMS-SUBMIT, derails: true, follows: [sms.content-type, sms.encoding]}
  - {id: sms.rp-addresses, if: &submit {sms.type: SMS-SUBMIT}, field: sms.spare-address, present: false, expected: an RP-Originator Address of length 0, clause: TS 34.229-1 A.7.7}
  - {id: sms.rp-addresses, if: *submit, field: sms.centre, present: true, expected: the service centre's number as RP-Destination Address, follows: sms.rp-addresses, clause: TS 34.229-1 A.7.7}
  - {id: sms.user-data, if: *submit, field: sms.length, above: 0, expected: a TP-UD that is not empty}
  - include: own-addresses
