id: 5gs-10.9
title: Emergency call without emergency registration / UE credentials are not accepted / 5GS
reference: TS 34.229-5 10.9
edition: V17.0.0
applies: {nr: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  5gc:
    - {sends: PDU SESSION MODIFICATION COMMAND, linger: 500ms}    # the voice flow ends after the BYE
  pcscf:
    # The challenge is valid and the response may be right; it is refused all the same.
    - receives: REGISTER
      where: {emergency: true, challenged: true, resync: false}
      respond: {status: 403, alternative-service: anonymous-emergencycall}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: 5gs-no-strays
  - {step: "1", ue: dial-emergency}
  - {step: 2-11, run: 5gs-emergency-session}
  - {never: INVITE, until: "15", id: sequence.register-first, clause: TS 24.229 5.1.6.8.1}
  - step: "12"
    expect: REGISTER
    where: &emergency-register [{emergency: true}, {protected: false, initial: true}]
    conforms: {A.1.1: [A1, A7]}
    id: sequence.emergency-register
  - {step: "13", expect: 401 REGISTER, answers: "12"}
  - run: resync
  - {step: "14", expect: REGISTER, where: {challenged: true}, conforms: {A.1.1: [A2, A7, A32]}, id: sequence.answer-challenge}
  - {step: "15", expect: 403 REGISTER, answers: "14"}
  - {never: REGISTER, where: *emergency-register, until: "21", id: sequence.no-register, clause: TS 24.229 5.1.6.2}
  - {run: 5gs-A.6, with: {invite: A6}, as: {1: "16", 2: "17", 3: "18", 4: "19", 5: "20"}}
  - {run: 5gs-A.8, as: {0: "21", 1: "21", 2: "22"}}

covers:
  register.auth-response: It answers the challenge correctly
  sequence.no-register: It does not try again after the 403
  sequence.emergency-invite: "Purpose 1: it calls although its registration was refused"
  invite.from-anonymous: "Purpose 1: the INVITE is anonymous"
  invite.unprotected: "Purpose 1: the INVITE goes to the unprotected port"
  dialog.unprotected: "Purpose 1: so does the ACK"
  sdp.codecs: "Purpose 1: it offers AMR-WB"
  sequence.ack: "Purpose 1: it completes the call"
