# A table includes this one last, so that a mistake which one of its own rows has named is not named again.
message: own-addresses
title: What a UE says of itself in Via, Contact and SDP
clause: TS 34.229-1 annex A
conditions:
  RESPONSE: {means: "The message is a response, so its Via is the network's and is not checked here", implied-if: {status: "*"}}
  NO-CONTACT: {means: The message has no Contact to check, implied-if: {contact.count: 0}}
rows:
  - use: request.via-address
    unless: RESPONSE
    follows: [register.via-address, invite.via-address, dialog.via-sent-by, dialog.source, eps.emergency-bearer, eps.ims-bearer]
  - use: contact.address
    unless: NO-CONTACT
    if: {contact.host: "?*"}
    follows: [invite.contact-address, dialog.source, eps.emergency-bearer, eps.ims-bearer]
  # A registrar takes several contacts, and annex A has one.
  - id: contact.single
    unless: NO-CONTACT
    field: contact.count
    is: 1
    warn: {method: REGISTER, emergency: false}
    expected: one Contact
    clause: RFC 3261 8.1.1.8, TS 34.229-1 annex A
  - {use: contact.same-imei, if: {contact.imei: true}}
  - {use: sdp.address, if: {sdp.media: "*"}, follows: [dialog.source, eps.emergency-bearer, eps.ims-bearer]}
  # RFC 4566 5.2 lets o= hide the address.
  - {use: sdp.origin, if: {sdp.media: "*"}, warn: true, follows: [sdp.address, dialog.source, eps.emergency-bearer, eps.ims-bearer]}
  - {use: sdp.lines, if: {sdp.media: "*"}, warn: true, follows: [sdp.offer, sdp.amr, sdp.bandwidth, sdp.address, sdp.answer, sdp.codecs, sdp.agreed-codec, sdp.codec-parameters, sdp.open-offer, sdp.telephone-event, sdp.packet-time, sdp.preconditions, sdp.resources, sdp.session-bandwidth, sdp.rtcp-bandwidth, sdp.time, sdp.video-codec, sdp.video-bandwidth]}
  - {use: sdp.version, unless: RESPONSE, if: {sdp.media: "*", dialog: [ordinary, emergency]}, warn: true, follows: [sdp.address, sdp.next-version]}
