procedure: cs-setup
title: The set-up of a call over CS
clause: TS 34.229-1 21.3
parameters:
  service: []                    # NORMAL for a call that is no emergency call
  rows: {emergency-setup: []}    # of the set-up message
  id: cs.emergency-setup         # the check that fails if there is no call
  because: TS 23.167 H.5         # the clause that sends the UE to CS
steps:
  - {step: "1", expect: CM SERVICE REQUEST, conforms: {cm-service-request: [$service]}, id: $id, clause: $because}
  - {step: "1", expect: [SETUP, EMERGENCY SETUP], from: ue, decides: true, conforms: $rows, id: $id, clause: $because}
  - {step: "1", never: [DISCONNECT, HOLD, RELEASE, RELEASE COMPLETE, DETACH REQUEST, IMSI DETACH INDICATION], from: ue, until: "1", id: cs.call-held}
  - {step: "1", never: GMM DETACH REQUEST, from: ue, where: {detach-type: [2, 3]}, until: "1", id: cs.call-held}
  - {step: "1", expect: CONNECT, id: cs.call-connected}
  - {step: "1", expect: CONNECT ACKNOWLEDGE, conforms: nas, id: cs.call-connected}
