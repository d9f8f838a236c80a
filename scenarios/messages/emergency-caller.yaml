message: emergency-caller
title: Whom a registered emergency call is from and to
clause: TS 24.229 5.1.6.8.3
rows:
  - {id: invite.request-uri, field: request-uri.sos, is: true, expected: "urn:service:sos or a sub-service"}
  - {id: invite.to, field: to.sos, is: true, expected: "To is urn:service:sos or a sub-service"}
  - {id: invite.to-service, if: {to.sos: true, request-uri.sos: true}, field: to, is: "${request-uri.identity}", warn: true}
  - {id: invite.from, field: from, is: "${identity.emergency}"}
  - {id: invite.preferred-identity, field: p-preferred-identity, has: "${identity.emergency}"}
