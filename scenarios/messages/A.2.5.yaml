message: A.2.5
title: UPDATE
clause: RFC 3311 5.1, TS 34.229-1 A.2.5
conditions:
  A6: {means: "The call has no security associations, as under GIBA or without a registration", implied-if: {dialog.sa: none}}
  REVEALED: {means: The network has told the UE that its ordinary call is an emergency call}
rows:
  - include: in-dialog
  - {include: sec-agree, unless: A6, follows: &ports [invite.unprotected, invite.security-association]}
  - {id: sec-agree.no-verify, when: A6, field: header.Security-Verify, present: false, follows: *ports}
  - {id: update.contact, field: header.Contact, present: true}
  # One that only refreshes the session has no body (RFC 4028 7.4).
  - {id: update.content-type, unless: REVEALED, if: {header.Content-Type: "*"}, field: list.Content-Type, is: [application/sdp, multipart/mixed]}
  - {use: sdp.offer, if: {dialog.sdp: [offer, second-offer]}, refused: true}
  - {use: sdp.bandwidth, if: {sdp.audio: true}, warn: true, follows: sdp.bandwidth}
  - {id: update.contact-port, unless: REVEALED, if: {protected: true, contact.kind: address}, field: contact.port, is: "${registration.port-s}", warn: true, follows: invite.contact-port, clause: TS 24.229 5.1.2A.1.1}
  - {include: revealed-emergency, when: REVEALED}
