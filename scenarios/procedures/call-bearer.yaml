procedure: call-bearer
title: The dedicated bearer or the voice flow, set up beside a call
description: The network activates a bearer for the call's media, and the UE accepts it while the SIP messages go on.
clause: TS 36.508 4.5A.4.3
label: EPS
steps:
  - {step: "13", expect: [ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST, PDU SESSION MODIFICATION COMMAND], where: {releases: false}, overlaps: true, id: eps.dedicated-bearer}
  - {step: "15", expect: [ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT, PDU SESSION MODIFICATION COMPLETE], where: {releases: false}, conforms: nas, overlaps: true, id: eps.dedicated-bearer}
