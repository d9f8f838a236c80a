# A wrong CSeq method, or a Content-Length beyond the body, makes a message malformed. It then
# fits no step, and the step that waited for it gives the reason.
message: request
title: What every request of the UE has
clause: TS 34.229-1 annex A
rows:
  - {id: request.via-transport, field: via.transport, is: "${transport}", clause: RFC 3261 18.1.1}
  - {id: request.via-branch, field: via.cookie, is: true, expected: the branch starts with z9hG4bK, clause: RFC 3261 8.1.1.7}
  - {id: request.via-branch-new, field: via.new-branch, is: true, expected: a branch that no other request has had, clause: RFC 3261 8.1.1.7}
  - {id: request.via-single, field: via.count, is: 1, expected: one Via, clause: "RFC 3261 8.1.1.7, TS 34.229-1 annex A"}
  # Annex A asks for rport only in an unprotected REGISTER or INVITE over UDP.
  - id: request.rport-empty
    if: {via.params: rport}
    field: via.rport
    present: false
    warn: [{transport: TCP}, {protected: true}, {method: [ACK, BYE, CANCEL, INFO, MESSAGE, NOTIFY, OPTIONS, PRACK, PUBLISH, REFER, SUBSCRIBE, UPDATE]}]
    expected: rport has no value
    clause: TS 24.229 5.1.1.2.1, 5.1.6.8.2, RFC 3581 3
  - {id: request.max-forwards, field: header.Max-Forwards, above: 0, refused: true, clause: RFC 3261 8.1.1.6}
  - id: request.content-length
    field: surplus-bytes
    is: 0
    expected: Content-Length is the size of the body
    clause: RFC 3261 20.14
  - id: request.content-length
    if: {transport: TCP, header.Content-Type: "*"}
    field: header.Content-Length
    present: true
    derails: true
    clause: RFC 3261 20.14
  - include: well-formed
  # These need no P-Access-Network-Info, so no table reads the one that they may have.
  - use: access-network.form
    if: [{method: [ACK, CANCEL], header.P-Access-Network-Info: "*"}, {method: REGISTER, protected: false, header.P-Access-Network-Info: "*"}]
    warn: true
  - {use: security.esp, if: {protected: true}, derails: true}
