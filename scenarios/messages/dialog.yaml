message: dialog
title: What every request inside a call has
clause: RFC 3261 12.2.1.1
rows:
  - include: request
  - {use: eps.ims-bearer, if: {dialog: ordinary}, follows: invite.request-uri}
  - {use: eps.emergency-bearer, if: {dialog: emergency}}
  - {id: dialog.call-id, field: dialog, is-not: none, expected: the Call-ID of a call that is going on, derails: true}
  - {id: dialog.from, field: from, is: "${dialog.from}", follows: [invite.from, invite.from-anonymous]}
  - {id: dialog.from-tag, field: from.tag, is: "${dialog.from-tag}", refused: true}
  - {id: dialog.to, field: to, is: "${dialog.to}", follows: [invite.to, invite.request-uri, ecall.service]}
  - {id: dialog.to-tag, field: to.tag, is: "${dialog.to-tag}", refused: true, follows: invite.no-to-tag}
  - id: dialog.from-anonymous
    if: {dialog.anonymous: true, from.display: "*"}
    field: from.anonymous
    is: true
    expected: From names nobody, as in the INVITE
    clause: TS 24.229 5.1.6.8.2
  - {id: dialog.via-sent-by, if: {dialog.same-transport: true}, field: via.sent-by, is: "${dialog.via-sent-by}", follows: &via [invite.via-port, invite.via-address], clause: TS 34.229-1 annex A}
  - {id: dialog.via-sent-by, if: {dialog.same-transport: false}, field: via.host, is: "${dialog.via-host}", follows: *via, clause: TS 34.229-1 annex A}
  - id: dialog.unprotected
    if: {dialog.sa: none}
    field: protected
    is: false
    expected: it goes to the unprotected port, as the INVITE did
    derails: true
    follows: &ports [invite.unprotected, invite.security-association]
    clause: TS 24.229 5.1.6.8.2
  - {id: dialog.source, if: {dialog.sa: none, protected: false}, field: ue-address, is: "${dialog.ue-address}", follows: [eps.emergency-bearer, invite.via-address], clause: TS 24.229 5.1.6.8.2}
  - {id: dialog.source, if: {dialog.sa: none, protected: false}, field: ue-port.protected, is: false, expected: it comes from an unprotected port, clause: TS 24.229 5.1.6.8.2}
  - id: dialog.security-association
    if: {dialog.sa: [normal, emergency]}
    field: sa
    is: "${dialog.sa}"
    expected: it goes from port-c to port-s of the ${dialog.sa} registration, as the INVITE did
    derails: true
    follows: *ports
    clause: TS 33.203 7.1
  - {id: dialog.sdp-answer, field: dialog.sdp, is-not: missing-answer, expected: it answers the offer in the response that it acknowledges, follows: sdp.offer, clause: RFC 3261 13.2.1}
  - {id: dialog.one-offer, field: dialog.sdp, is-not: second-offer, expected: no new offer while one is unanswered, warn: true, follows: sdp.offer, clause: RFC 3264 4}
  - include: own-addresses
