message: A.2.5
title: UPDATE
clause: RFC 3311 5.1, TS 34.229-1 A.2.5
conditions:
  A6: {means: "The call has no security associations, as under GIBA or without a registration", implied-if: {dialog.sa: none}}
  NR: {means: "The UE is on NR, so P-Access-Network-Info has to name an NR cell"}
  REVEALED: {means: The network has told the UE that its ordinary call is an emergency call}
rows:
  - {include: nr-access, when: NR}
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
  - {id: update.contact-gruu, when: REVEALED, unless: NR, if: &gruu {ue.gruu: true, registration.gruu: true}, field: contact.kind, is: public-gruu, follows: &contact [update.contact, invite.contact-gruu], clause: "TS 24.229 5.1.6.10, TS 34.229-1 19.3.1"}
  # The table of TS 34.229-5 has an address, and the clause that it quotes has the GRUU.
  - {id: update.contact-gruu, when: [REVEALED, NR], if: *gruu, field: contact.kind, is: [address, public-gruu], follows: *contact, clause: "TS 24.229 5.1.6.10, TS 34.229-5 10.4"}
