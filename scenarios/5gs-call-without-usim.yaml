id: 5gs-call-without-usim
title: An emergency call over 5GS from a UE that has no USIM
reference: TS 38.523-1 11.4.3
edition: V19.0.0
applies: {nr: true, usim: false}
requires: {usim: false}
shown-by: {usim: [sequence.no-register, 5gs.emergency-registration]}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr, cs-cell: false}    # or the UE would be free to call there
  pcscf:
    - {receives: REGISTER, respond: {status: 403, alternative-service: anonymous-emergencycall}}
  psap:
    - {receives: INVITE, preconditions: false}

steps:
  - run: no-strays
  - {never: REGISTER, id: sequence.no-register, clause: TS 24.229 5.1.6.1}
  - {never: REGISTRATION REQUEST, where: {registration-type: 1}, id: 5gs.emergency-registration, clause: TS 24.501 5.5.1.2.2}
  - {never: PDU SESSION ESTABLISHMENT REQUEST, where: {pdn: [ims, other]}, id: 5gs.emergency-session, clause: TS 24.501 6.4.1.1}
  - {step: "1", ue: power-on}
  - {step: "2", ue: dial-emergency}
  - step: "3"
    expect: REGISTRATION REQUEST
    where: {registration-type: 4}
    conforms: emergency-connection
    checks:
      - {id: 5gs.pei, field: identity-type, is: [imei, imeisv], expected: it gives its PEI, clause: TS 24.501 5.5.1.2.2}
    id: 5gs.emergency-registration
    clause: TS 24.501 5.5.1.2.2
  - {step: "3", expect: REGISTRATION ACCEPT, id: 5gs.registration}
  - {step: "3", expect: REGISTRATION COMPLETE, conforms: nas, overlaps: true, id: 5gs.registration}
  - {step: "3", run: 5gs-emergency-session}
  - {step: "3", run: 5gs-A.6, with: {invite: A6}}
  - {run: C.32, with: {bye: [A6, A8], release: 5gs-voice-flow-release}, as: {1: "4", 2: 6A, 3: 6B, 4: 6C}}
  # The UE may also de-register, or do neither.
  - within: 5s
    optional:
      - {step: "7", expect: PDU SESSION RELEASE REQUEST, conforms: nas}
      - {step: "7", expect: PDU SESSION RELEASE COMMAND, id: 5gs.session-release}
      - {step: "7", expect: PDU SESSION RELEASE COMPLETE, conforms: nas, unless: {detached: true}, id: 5gs.session-release}

covers:
  5gs.emergency-registration: "Purpose 1: it registers for emergency services, and for nothing else"
  5gs.pei: "Purpose 1: it gives its PEI"
  5gs.rrc-cause: "Purpose 1: its RRC connection is for emergency, if it says what that is for"
  5gs.no-dnn: "Purpose 1: it asks for an emergency PDU session, which has no DNN"
  sequence.no-register: "Purpose 2: it does not register with IMS"
  invite.from-anonymous: "Purpose 2: the INVITE is anonymous"
  sequence.ack: "Purpose 2: it completes the call"
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - The null algorithms, since there is no NAS security
  - Which emergency numbers the UE has stored
