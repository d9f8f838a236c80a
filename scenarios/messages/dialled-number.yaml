message: dialled-number
title: The INVITE for the ordinary number that the shipped scenarios dial, +15550100199
clause: TS 34.229-1 19.3
rows:
  - {id: invite.dialled-number, field: request-uri.number, is: ["+15550100199", "15550100199", "5550100199"]}
  - {id: invite.dialled-number, if: {request-uri.phone-context: "+*"}, field: request-uri.phone-context, is: "+1"}
  - {id: invite.callee-domain, if: {request-uri.host: "*"}, field: request-uri.host, is: "${home-domain}", warn: true, clause: TS 24.229 5.1.2A.1.2}
