message: in-dialog
title: A request inside a call, other than ACK
clause: RFC 3261 12.2.1.1
conditions:
  GIBA: {means: "The UE has registered with GIBA, so it has no security associations", implied-if: {dialog.sa: none, dialog.anonymous: false}}
  PANI: {means: "The message has P-Access-Network-Info, which is optional under GIBA", implied-if: {header.P-Access-Network-Info: "*"}}
rows:
  - include: dialog
  - {id: dialog.request-uri, field: request-uri.identity, is: "${dialog.target}"}
  - {id: dialog.route, field: route, is: "${dialog.route}"}
  - {id: dialog.route, if: {dialog.routed: false, route: "*"}, field: route, is: "${pcscf.route}"}
  - {id: dialog.cseq, if: {dialog.next-cseq: "*"}, field: cseq, is: "${dialog.next-cseq}"}
  - id: dialog.newest-security-association
    if: {sa: [normal, emergency]}
    field: sa.state
    is: current
    expected: it takes the security associations of the last authentication
    clause: TS 33.203 7.4.1a
  - {include: access-network, unless: GIBA}
  - {include: access-network, when: [GIBA, PANI]}
