id: 19.3.3
title: Non-UE detectable emergency call / 380 / emergency registration
reference: TS 34.229-1 19.3.3
edition: before V17.0.0
requires: {usim: true}

network:
  pcscf:
    - receives: INVITE
      where: {emergency: false}
      respond:
        status: 380
        alternative-service: emergency-registration
        headers: {Contact: "<urn:service:sos.ambulance>"}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - {step: "1", ue: dial +15550100199}
  - {step: "2", expect: INVITE, conforms: {A.2.1: [A1, A4], dialled-number: []}}
  - {step: "3", expect: 380 INVITE, answers: "2"}
  - {step: "4", expect: ACK, where: {dialog.status: 380}, conforms: A.2.7, overlaps: true, id: sequence.ack-380}
  - run: emergency-pdn
  - {run: C.20, as: {1: "5", 2: "6", 3: "7", 4: "8"}}
  - run: C.22
    as: {1: "9", 2: "10", 3: "11", 4: "12", 5: "13"}
    checks:
      - {id: invite.service-from-380, field: request-uri, is: "urn:service:sos.ambulance", clause: TS 24.229 5.1.6.8.1}
  - {run: C.32, as: {2: "20", 3: "21"}}

covers:
  invite.dialled-number: It calls the number that was dialled
  sequence.ack-380: It acknowledges the 380
  eps.emergency-pdn: It requests the emergency PDN
  sequence.register-first: It registers for emergency before it calls
  invite.security-association: It calls over the emergency registration
  invite.service-from-380: It calls the service that the 380 named
  invite.from: The headers of that INVITE are right, such as From
  sdp.offer: So is its body
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
