id: 19.3.4
title: Non-UE detectable emergency call / 380 / emergency registration not expired
reference: TS 34.229-1 19.3.4
edition: before V17.0.0
requires: {usim: true}

network:
  pcscf:
    - receives: INVITE
      where: {emergency: false}
      respond: {status: 380, alternative-service: emergency-registration}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - ue: dial-emergency
  - run: emergency-pdn
  - {run: C.20, as: {1: "1", 2: "2", 3: "3", 4: "4"}}
  # The UE has to keep these security associations for step 26, whatever the 380 says.
  - never: REGISTER
    where: {emergency: true}
    until: "26"
    id: sequence.no-register
    clause: TS 24.229 5.1.3.1, 5.1.6.2A
  - {run: C.22, as: {1: "5", 2: "6", 3: "7", 4: "8", 5: "9"}}
  - {run: C.32, as: {2: "16", 3: "17"}}
  - {step: "18", ue: dial +15550100199}
  - {step: "19", expect: INVITE, conforms: {A.2.1: [A1, A4], dialled-number: []}}
  - {step: "20", expect: 380 INVITE, answers: "19"}
  - {step: "21", expect: ACK, where: {dialog.status: 380}, conforms: A.2.7, overlaps: true, id: sequence.ack-380}
  - {run: C.22, as: {1: "26", 2: "27", 3: "28", 4: "29", 5: "30"}}
  - {run: C.32, as: {2: "38", 3: "39"}}

covers:
  sequence.ack-380: It acknowledges the 380
  sequence.no-register: It does not register again while its emergency registration lives
  sequence.emergency-invite: It makes an emergency call after the 380
  invite.security-association: It calls over the emergency registration that it has
  invite.from: The headers of that INVITE are right, such as From
  sdp.offer: So is its body
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
