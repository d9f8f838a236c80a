procedure: fallback-bearer-release
title: The end of the bearer of a call that has fallen back to EPS
description: >-
  The network deactivates the call's EPS bearer and the UE accepts that, unless it has detached. A UE that speaks only
  SIP cannot show that it has moved to EPS, so it gets INCONC here, once all its SIP has been judged.
clause: TS 36.508 4.5A.15
label: EPS
steps:
  - {expect: DEACTIVATE EPS BEARER CONTEXT REQUEST, where: {default-bearer: false}, overlaps: true, decides: true, unless: {detached: true}, id: 5gs.eps-fallback}
  - {expect: DEACTIVATE EPS BEARER CONTEXT ACCEPT, where: {default-bearer: false}, conforms: nas, overlaps: true, unless: {detached: true}, id: eps.bearer-release}
