message: A.2.4
title: PRACK
clause: RFC 3262 7.2, TS 34.229-1 A.2.4
conditions:
  A6: {means: "This is an emergency call without a registration. This is for readers, and changes no row"}
  A7: {means: "The UE is on NR, so P-Access-Network-Info has to name an NR cell"}
rows:
  - {include: nr-access, when: A7}
  - include: in-dialog
  - {id: prack.rack, field: rack, is: "${dialog.rack}", refused: true}
  - {id: prack.content-type, if: {header.Content-Type: "*"}, field: list.Content-Type, is: application/sdp}
  - {use: sdp.offer, if: {dialog.sdp: offer}}
  # The table does not ask for it.
  - {id: sec-agree.verify, if: {header.Security-Verify: "*"}, field: security-verify, is: "${registration.security-server}", warn: true, follows: sec-agree.verify, clause: RFC 3329 2.3.1}
