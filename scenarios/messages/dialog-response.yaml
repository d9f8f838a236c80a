message: dialog-response
title: What the UE's responses to INVITE and UPDATE have in an MTSI call
clause: RFC 3261 12.1.1, TS 34.229-1 A.2.3, A.3.1
conditions:
  FIRST: {means: The response is to the INVITE that began the call, implied-if: {request.record-route: "*"}}
rows:
  - {id: response.to-tag, when: FIRST, field: to.tag, present: true, derails: true}
  - {id: response.to-tag, when: FIRST, if: {to.tag: "*", dialog.from-tag: "*"}, field: to.tag, is: "${dialog.from-tag}", expected: the tag of its earlier responses, derails: true, clause: RFC 3261 8.2.6.2}
  - {id: response.record-route, when: FIRST, field: record-route, is: "${request.record-route}"}
  - {id: response.contact, field: contact.scheme, is: sip, derails: true}
  # Without a Contact, an `if` sees that of the request.
  - {id: response.contact-gruu, if: {ue.gruu: true, registration.gruu: true}, field: contact.kind, is: public-gruu, follows: [response.contact, invite.contact-gruu]}
  - {id: response.contact-gruu, if: {ue.gruu: false}, field: contact.kind, is: address, follows: [response.contact, invite.contact-gruu]}
  - {id: response.contact-port, if: {protected: true, contact.kind: address}, field: contact.port, is: "${registration.port-s}", follows: [response.contact, invite.contact-port]}
  - {id: response.audio-tag, when: FIRST, if: {declared.audio: true, contact.count: 1}, field: contact.features, has: audio, warn: true, follows: response.contact}
  - {id: response.video-tag, when: FIRST, if: {status: [183, 200], request.accept-contact.features: video}, field: contact.features, has: video, warn: true, follows: [response.contact, sdp.video]}
