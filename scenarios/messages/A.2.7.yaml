message: A.2.7
title: ACK
clause: RFC 3261 13.2.2.4, TS 34.229-1 A.2.7
conditions:
  SUCCESS: {means: "The ACK is for a 2xx, and not for a refusal", implied-if: {dialog.status: "2??"}}
rows:
  - include: dialog
  - {id: ack.cseq, field: cseq, is: "${dialog.invite-cseq}"}
  - {id: ack.answered-call, when: SUCCESS, if: {dialog: [ordinary, emergency]}, field: dialog.status, matches: "2??", expected: it belongs to the call that was answered}
  - {id: ack.request-uri, when: SUCCESS, field: request-uri.identity, is: "${dialog.target}"}
  - {id: ack.route, when: SUCCESS, field: route, is: "${dialog.route}"}
  - {id: ack.route, when: SUCCESS, if: {dialog.routed: false, route: "*"}, field: route, is: "${pcscf.route}"}
  - {id: ack.request-uri, unless: SUCCESS, field: request-uri.identity, is: "${dialog.request-uri}", clause: RFC 3261 17.1.1.3}
  - {id: ack.route, unless: SUCCESS, if: {dialog.invite-route: "*"}, field: route, is: "${dialog.invite-route}", clause: RFC 3261 17.1.1.3}
  - {id: ack.branch, unless: SUCCESS, field: via.branch, is: "${dialog.branch}", clause: RFC 3261 17.1.1.3}
