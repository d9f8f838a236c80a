procedure: cs-setup
title: The set-up of a call over CS
description: The UE asks the MSC for service, sends its set-up message, and acknowledges the CONNECT.
clause: TS 34.229-1 21.3
parameters:
  service: []
  rows: {emergency-setup: []}
  id: cs.emergency-setup
  because: TS 23.167 H.5
meanings:
  service: NORMAL for a call that is no emergency call
  rows: The default message, with its conditions, against which the set-up message is checked
  id: The check that fails if there is no call
  because: The clause that sends the UE to CS, which a failure cites
steps:
  - {step: "1", expect: CM SERVICE REQUEST, conforms: {cm-service-request: [$service]}, id: $id, clause: $because}
  - {step: "1", expect: [SETUP, EMERGENCY SETUP], from: ue, decides: true, conforms: $rows, id: $id, clause: $because}
  - {step: "1", never: [DISCONNECT, HOLD, RELEASE, RELEASE COMPLETE, DETACH REQUEST, IMSI DETACH INDICATION], from: ue, until: "1", id: cs.call-held}
  - {step: "1", never: GMM DETACH REQUEST, from: ue, where: {detach-type: [2, 3]}, until: "1", id: cs.call-held}
  - {step: "1", expect: CONNECT, id: cs.call-connected}
  - {step: "1", expect: CONNECT ACKNOWLEDGE, conforms: nas, id: cs.call-connected}
