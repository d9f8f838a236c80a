# This table of annex A was not read, so a failed row only warns.
message: A.2.5
title: UPDATE
clause: RFC 3311 5.1
conditions:
  A6: {means: an unregistered emergency call, implied-if: {dialog.sa: none}}
rows:
  - {include: in-dialog, warn: true}
  - {include: sec-agree, unless: A6, warn: true}
  - {id: update.contact, field: contact.scheme, is: sip, warn: true}
  - {use: sdp.offer, warn: true}
