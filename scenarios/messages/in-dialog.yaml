message: in-dialog
title: A request inside a call, other than ACK
clause: RFC 3261 12.2.1.1
rows:
  - include: dialog
  - {id: dialog.request-uri, field: request-uri.identity, is: "${dialog.target}"}
  - {id: dialog.route, field: route, is: "${dialog.route}"}
  - {id: dialog.cseq, field: cseq, is: "${dialog.next-cseq}"}
  - id: dialog.newest-security-association
    if: {sa: [normal, emergency]}
    field: sa.state
    is: current
    expected: it takes the security associations of the last authentication
    clause: TS 33.203 7.4.1a
  - include: access-network
