message: dialog
title: What every request inside a call has
clause: RFC 3261 12.2.1.1
rows:
  - include: request
  - {use: eps.ims-bearer, if: {dialog: ordinary}}
  - {use: eps.emergency-bearer, if: {dialog: emergency}}
  - {id: dialog.call-id, field: dialog, is-not: none, expected: the Call-ID of a call that is going on, derails: true}
  - {id: dialog.from, field: from, is: "${dialog.from}"}
  - {id: dialog.from-tag, field: from.tag, is: "${dialog.from-tag}"}
  - {id: dialog.to, field: to, is: "${dialog.to}"}
  - {id: dialog.to-tag, field: to.tag, is: "${dialog.to-tag}"}
  - id: dialog.from-anonymous
    if: {dialog.anonymous: true, from.display: "*"}
    field: from.anonymous
    is: true
    expected: From names nobody, as in the INVITE
    clause: TS 24.229 5.1.6.8.2
  - {id: dialog.via-sent-by, if: {dialog.same-transport: true}, field: via.sent-by, is: "${dialog.via-sent-by}", clause: TS 34.229-1 annex A}
  - {id: dialog.via-sent-by, if: {dialog.same-transport: false}, field: via.host, is: "${dialog.via-host}", clause: TS 34.229-1 annex A}
  - id: dialog.unprotected
    if: {dialog.sa: none}
    field: protected
    is: false
    expected: it goes to the unprotected port, as the INVITE did
    derails: true
    clause: TS 24.229 5.1.6.8.2
  - {id: dialog.source, if: {dialog.sa: none, protected: false}, field: ue-address, is: "${dialog.ue-address}", clause: TS 24.229 5.1.6.8.2}
  - {id: dialog.source, if: {dialog.sa: none, protected: false}, field: ue-port.protected, is: false, expected: it comes from an unprotected port, clause: TS 24.229 5.1.6.8.2}
  - id: dialog.security-association
    if: {dialog.sa: [normal, emergency]}
    field: sa
    is: "${dialog.sa}"
    expected: it goes from port-c to port-s of the ${dialog.sa} registration, as the INVITE did
    derails: true
    clause: TS 33.203 7.1
