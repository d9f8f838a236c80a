message: well-formed
title: What SIP and MIME ask of every message, beyond annex A
clause: RFC 3261 7
rows:
  - {id: request.header-grammar, field: flawed-headers, present: false, warn: true, clause: RFC 3261 25}
  - use: sip.single-headers
  - {use: sip.header-values, warn: true}
  - {use: body.parts, if: {list.Content-Type: "multipart/*"}, warn: true}
