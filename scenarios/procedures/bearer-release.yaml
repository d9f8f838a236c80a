# A detach takes every bearer with it.
procedure: bearer-release
title: The end of a bearer
description: The network deactivates a bearer and the UE accepts that, unless it has detached.
clause: TS 36.508 4.5A.15
label: EPS
parameters:
  default: false
meanings:
  default: Whether it is the default bearer of a PDN, and not the dedicated bearer of a call
steps:
  - {expect: DEACTIVATE EPS BEARER CONTEXT REQUEST, where: {default-bearer: $default}, overlaps: true, unless: {detached: true}, id: eps.bearer-release}
  - {expect: DEACTIVATE EPS BEARER CONTEXT ACCEPT, where: {default-bearer: $default}, conforms: nas, overlaps: true, unless: {detached: true}, id: eps.bearer-release}
