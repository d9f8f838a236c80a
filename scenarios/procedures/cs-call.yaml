procedure: cs-call
title: An emergency call over CS, which the network clears
clause: TS 34.229-1 21.3
parameters:
  ecall: []    # A20 for a manual eCall, A21 for an automatic one
  held: 1s
  because: TS 23.167 H.5    # the clause that sends the UE to CS
steps:
  - step: "1"
    expect: CM SERVICE REQUEST
    id: cs.emergency-setup
    clause: $because
    conforms: nas
    checks:
      - {id: cs.service-type, field: cm-service-type, is: 2, expected: emergency call establishment (2), clause: TS 36.523-1 11.3.5}
  - {step: "1", expect: EMERGENCY SETUP, decides: true, conforms: {emergency-setup: [$ecall]}, id: cs.emergency-setup, clause: $because}
  - {never: &clearing [DISCONNECT, HOLD, RELEASE, RELEASE COMPLETE, DETACH REQUEST, IMSI DETACH INDICATION], from: ue, until: "2", id: cs.call-held}
  # A detach from GPRS alone leaves the call as it is.
  - {never: GMM DETACH REQUEST, from: ue, where: {detach-type: [2, 3]}, until: "3", id: cs.call-held}
  - {step: "1", expect: CONNECT, id: cs.call-connected}
  - {step: "1", expect: CONNECT ACKNOWLEDGE, conforms: nas, id: cs.call-connected}
  - {step: "2", never: *clearing, from: ue, for: $held, id: cs.call-held}
  - {step: "3", epc: cell unsuitable}
  - {step: "4", cs-msc: hangup}
  - {step: "4", expect: DISCONNECT, id: cs.call-cleared}
  - {step: "4", expect: RELEASE, conforms: nas, id: cs.call-cleared, clause: TS 24.008 5.4.4}
