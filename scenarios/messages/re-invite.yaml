message: re-invite
title: An INVITE inside a call
clause: TS 34.229-1 A.2.1 A5
conditions:
  A28: {means: "The UE is on NR, so P-Access-Network-Info has to name an NR cell"}
  GIBA: {means: The call has no security associations, implied-if: {dialog.sa: none}}
rows:
  - {include: nr-access, when: A28}
  - include: in-dialog
  - {include: sec-agree, unless: GIBA, follows: &ports [invite.unprotected, invite.security-association]}
  - {id: sec-agree.no-verify, when: GIBA, field: header.Security-Verify, present: false, follows: *ports}
  - {id: invite.contact, field: contact.scheme, is: sip}
  - {id: invite.contact-port, if: {protected: true, contact.kind: address}, field: contact.port, is: "${registration.port-s}"}
  - {id: invite.contact-gruu, if: {ue.gruu: true, registration.gruu: true}, field: contact.kind, is: public-gruu, follows: invite.contact}
  - {id: invite.icsi, if: {ue.mtsi: true}, field: contact.icsi, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", follows: invite.contact}
  - {id: invite.supported-100rel, field: list.Supported, has: 100rel}
  - {id: invite.content-type, field: list.Content-Type, is: application/sdp, follows: sdp.offer}
  - {use: sdp.offer, if: {dialog.sdp: offer}, refused: true}
