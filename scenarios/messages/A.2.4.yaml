# This table of annex A was not read, so a failed row only warns. The network refuses a PRACK that
# breaks RFC 3262, and the step that waits for its 200 then fails.
message: A.2.4
title: PRACK
clause: RFC 3262 7.2
conditions:
  A6: {means: an unregistered emergency call, implied-if: {dialog.sa: none}}
rows:
  - {include: in-dialog, warn: true}
  - {include: sec-agree, unless: A6, warn: true}
  - {id: prack.rack, field: rack, is: "${dialog.rack}"}
