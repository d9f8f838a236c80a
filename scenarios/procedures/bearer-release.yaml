# A detach takes every bearer with it.
procedure: bearer-release
title: The end of a bearer
clause: TS 36.508 4.5A.15
label: EPS
parameters:
  default: false
steps:
  - {expect: DEACTIVATE EPS BEARER CONTEXT REQUEST, where: {default-bearer: $default}, overlaps: true, unless: {detached: true}, id: eps.bearer-release}
  - {expect: DEACTIVATE EPS BEARER CONTEXT ACCEPT, where: {default-bearer: $default}, conforms: nas, overlaps: true, unless: {detached: true}, id: eps.bearer-release}
