message: sms-report
title: What the MESSAGE of any delivery report has
clause: TS 24.341 5.3.2.4, TS 34.229-1 A.7.2, A.7.6
conditions:
  GIBA: {means: "The UE has registered with GIBA, so it has no security associations", implied-if: {registration.giba: true}}
rows:
  - include: short-message
  - {id: sms.report-uri, field: request-uri.identity, is: "${sms.answered.sender}", expected: "${sms.answered.sender}, the P-Asserted-Identity of the message that it reports on"}
  - {id: sms.report-to, field: to, is: "${sms.answered.sender}", follows: sms.report-uri}
  - {id: sms.new-call-id, field: sms.new-call-id, is: true, expected: a Call-ID that no earlier request has had}
  - {id: sms.new-call-id, field: call-id, is-not: "${registration.call-ids}", expected: a Call-ID other than the REGISTER's}
  - {id: sms.in-reply-to, field: header.In-Reply-To, is: "${sms.answered.call-id}"}
  - {id: sms.rp-reference, if: {sms.type: [RP-ACK, RP-ERROR]}, field: sms.rp-reference, is: "${sms.answered.rp-reference}", derails: true, clause: TS 24.011 8.2.3}
  # TS 24.229 asks for these, and the tables do not.
  - {id: sms.route, unless: GIBA, field: route, is: "${pcscf.protected}, ${registration.service-route}", warn: true, clause: TS 24.229 5.1.2A.1.1}
  - {id: sms.route, when: GIBA, field: route, is: "${pcscf.unprotected}, ${registration.service-route}", warn: true, clause: TS 24.229 5.1.2A.1.1}
  - {id: sms.via-port, unless: GIBA, field: via.port, is: "${registration.port-s}", warn: true, clause: TS 24.229 5.1.2A.1.1}
  - {include: access-network, unless: GIBA, warn: true}
  - {include: own-addresses, warn: true}
