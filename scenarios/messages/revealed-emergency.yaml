message: revealed-emergency
title: The UPDATE in a call that the network has revealed to be an emergency call
clause: TS 24.229 5.1.6.10, TS 34.229-1 19.3.1
conditions:
  A1: {means: "The UE knows its location, so the UPDATE has to carry that", implied-if: {ue.location: true}}
rows:
  # Where the PRACK had the second offer, TS 24.229 needs no third.
  - id: sdp.offer
    field: body.sdp
    is: true
    warn: {dialog.network-qos: sendrecv}
    derails: true
    expected: it has an SDP offer; a lab's tester may fail it even after one in the PRACK
  - {id: update.geolocation, when: A1, field: geolocation, is: value, expected: Geolocation names a part of the body}
  - {id: invite.geolocation-routing, when: A1, if: {geolocation: [value, reference]}, field: header.Geolocation-Routing, is: "yes"}
  - {id: update.content-type, when: A1, if: {geolocation: value}, field: list.Content-Type, is: multipart/mixed, warn: {body.sdp: false}, follows: [update.content-type, sdp.offer]}
  - {use: invite.pidf-lo, when: A1, if: {geolocation: value}, follows: update.content-type}
  - {use: invite.location-form, when: A1, if: {geolocation: value}, warn: true}
  - {id: invite.pidf-lo, when: A1, if: {location.usage-rules: false}, field: location.usage-rules, is: true, warn: true, expected: each geopriv has one usage-rules, clause: RFC 4119 2.2}
  - {id: update.no-geolocation, unless: A1, field: header.Geolocation, present: false}
  - {id: update.no-geolocation, unless: A1, field: header.Geolocation-Routing, present: false, follows: update.no-geolocation}
  - {id: update.content-type, unless: A1, if: {body.sdp: true}, field: list.Content-Type, is: application/sdp, follows: [update.content-type, update.no-geolocation]}
  - {id: update.contact-gruu, if: {ue.gruu: false}, field: contact.kind, is: address, follows: [update.contact, invite.contact-gruu]}
  - {id: update.contact-port, if: {protected: true, contact.kind: address}, field: contact.port, is: "${registration.port-s}", follows: invite.contact-port}
