message: A.2.15
title: CANCEL
clause: RFC 3261 9.1, TS 34.229-1 A.2.15
rows:
  - include: request
  - {id: dialog.call-id, field: dialog, is-not: none, expected: the Call-ID of a call that is going on}
  - {id: cancel.request-uri, field: request-uri.identity, is: "${dialog.request-uri}"}
  - {id: cancel.branch, field: via.branch, is: "${dialog.branch}", refused: true}
  - {id: cancel.cseq, field: cseq, is: "${dialog.invite-cseq}", refused: true}
  - {id: dialog.from, field: from, is: "${dialog.from}"}
  - {id: dialog.from-tag, field: from.tag, is: "${dialog.from-tag}"}
  - {id: dialog.to, field: to, is: "${dialog.to}"}
