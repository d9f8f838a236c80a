message: A.2.15
title: CANCEL
clause: RFC 3261 9.1, TS 34.229-1 A.2.15
conditions:
  FIRST: {means: "The CANCEL is for the INVITE that began the call, and not for a later one"}
rows:
  - include: request
  - {id: dialog.call-id, field: dialog, is-not: none, expected: the Call-ID of a call that is going on}
  - {id: cancel.request-uri, field: request-uri.identity, is: "${dialog.request-uri}"}
  - {id: cancel.branch, field: via.branch, is: "${dialog.branch}", refused: true}
  - {id: cancel.cseq, field: cseq, is: "${dialog.invite-cseq}", refused: true}
  - {id: dialog.from, field: from, is: "${dialog.from}"}
  - {id: dialog.from-tag, field: from.tag, is: "${dialog.from-tag}"}
  - {id: dialog.to, field: to, is: "${dialog.to}"}
  - {id: cancel.to-tag, when: FIRST, field: to.tag, present: false}
  - {id: cancel.no-body, field: body, present: false}
  - {id: cancel.route, if: {dialog.invite-route: "*"}, field: route, is: "${dialog.invite-route}", warn: true}
  - {id: dialog.security-association, when: FIRST, field: sa, is: "${dialog.sa}", expected: it goes the way of its INVITE, derails: true, follows: invite.security-association, clause: TS 33.203 7.1}
  - {id: dialog.via-sent-by, when: FIRST, field: via.sent-by, is: "${dialog.via-sent-by}", follows: [invite.via-port, invite.via-address]}
