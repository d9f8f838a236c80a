procedure: cs-held
title: The UE keeps its CS call
description: The UE does not end or hold its CS call, and does not detach, for a given time.
clause: TS 34.229-1 21.3
parameters:
  held: 1s
meanings:
  held: How long the UE has to keep the call
steps:
  # A detach from GPRS alone leaves the call as it is.
  - {step: "1", never: GMM DETACH REQUEST, from: ue, where: {detach-type: [2, 3]}, until: "1", id: cs.call-held}
  - {step: "1", never: [DISCONNECT, HOLD, RELEASE, RELEASE COMPLETE, DETACH REQUEST, IMSI DETACH INDICATION], from: ue, for: $held, id: cs.call-held}
