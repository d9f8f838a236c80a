message: A.2.6
title: 180 from the UE
clause: RFC 3262 3, TS 34.229-1 A.2.6
conditions:
  A3: {means: The 180 is sent reliably, implied-if: [{header.RSeq: "*"}, {list.Require: 100rel}]}
  NO-BODY: {means: "The 183 has carried the SDP answer, so the 180 has no body"}
  PLAIN: {means: The UE is set not to use preconditions}
rows:
  - include: response
  - include: dialog-response
  - {id: response.reliable, when: A3, field: list.Require, has: 100rel, derails: true}
  - {id: response.reliable, when: A3, field: header.RSeq, above: 0, expected: it has an RSeq, derails: true, follows: response.reliable}
  - {id: response.rseq, when: A3, if: {dialog.next-rseq: "*"}, field: header.RSeq, is: "${dialog.next-rseq}", derails: true, follows: response.reliable}
  - {id: response.no-body, when: NO-BODY, field: body, present: false}
  - {id: response.no-body, when: NO-BODY, field: header.Content-Type, present: false, follows: response.no-body}
  - {include: no-preconditions, when: PLAIN}
  - {id: response.srvcc, if: {declared.srvcc-alerting: true}, field: contact.params, has: +g.3gpp.srvcc-alerting, follows: response.contact}
  - include: access-network
  - include: own-addresses
