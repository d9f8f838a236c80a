# A detach takes every bearer with it, and the release of a PDU session its voice flow (TS 24.501 6.3.2.6).
procedure: bearer-release
title: The end of a bearer, or of a PDU session or its voice flow
description: The network deactivates a bearer and the UE accepts that, unless it has detached.
clause: TS 36.508 4.5A.15
label: EPS
parameters:
  default: false
meanings:
  default: Whether it is the default bearer of a PDN, and not the dedicated bearer of a call
steps:
  - expect: [DEACTIVATE EPS BEARER CONTEXT REQUEST, PDU SESSION RELEASE COMMAND, PDU SESSION MODIFICATION COMMAND]
    where: &which {default-bearer: $default, releases: true}
    overlaps: true
    unless: &gone [{detached: true}, {keeps-session: $default}]
    id: eps.bearer-release
  - expect: [DEACTIVATE EPS BEARER CONTEXT ACCEPT, PDU SESSION RELEASE COMPLETE, PDU SESSION MODIFICATION COMPLETE]
    where: *which
    conforms: nas
    overlaps: true
    unless: *gone
    id: eps.bearer-release
