id: 5gs-10.10
title: Emergency call without emergency registration / Failure of registration / Rejected by 403 (Forbidden) / 5GS
reference: TS 34.229-5 10.10
edition: V17.0.0
applies: {nr: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr, plmn: visited}
  5gc:
    - {sends: PDU SESSION MODIFICATION COMMAND, linger: 500ms}    # the voice flow ends after the BYE
  pcscf:
    - receives: REGISTER
      where: {emergency: true}
      respond: {status: 403, alternative-service: anonymous-emergencycall}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: 5gs-no-strays
  - {step: "0", ue: dial-emergency}
  - {step: 1-10, run: 5gs-emergency-session}
  - {never: INVITE, until: "12", id: sequence.register-first, clause: TS 24.229 5.1.6.8.1}
  - step: "11"
    expect: REGISTER
    where: &emergency-register [{emergency: true}, {protected: false, initial: true}]
    conforms: {A.1.1: [A1, A7]}
    id: sequence.emergency-register
  - {step: "12", expect: 403 REGISTER, answers: "11"}
  - {never: REGISTER, where: *emergency-register, until: "18", id: sequence.no-register, clause: TS 24.229 5.1.6.2}
  - run: 5gs-A.6
    with: {invite: A6}
    as: {1: "13", 2: "14", 3: "15", 4: "16", 5: "17"}
    # The table of step 13 has EVS, and the 200 of step 16 answers AMR-WB.
    checks:
      - {id: sdp.codecs, if: {sdp.audio: true}, field: sdp.audio.codecs, has: EVS/16000, warn: true, follows: sdp.codecs, expected: "it offers EVS too; a lab's tester may fail an offer without it"}
  - {run: 5gs-A.8, as: {0: "18", 1: "18", 2: "19"}}

covers:
  register.contact-sos: It tries an emergency registration
  sequence.no-register: It does not try again after the 403
  sequence.emergency-invite: "Purpose 1: it calls although its registration was refused"
  invite.from-anonymous: "Purpose 1: the INVITE is anonymous"
  invite.unprotected: "Purpose 1: the INVITE goes to the unprotected port"
  dialog.unprotected: "Purpose 1: so does the ACK"
  sdp.codecs: "Purpose 1: it offers AMR-WB"
  sequence.ack: "Purpose 1: it completes the call"
