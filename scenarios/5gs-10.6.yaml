id: 5gs-10.6
title: Non-UE detectable emergency call / IM CN sends 380 with an Alternative Service / Previous emergency IMS registration not expired / 5GS
reference: TS 34.229-5 10.6
edition: V17.0.0
applies: {nr: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  5gc:
    - {sends: PDU SESSION MODIFICATION COMMAND, linger: 500ms}    # the voice flow ends after the BYE
  pcscf:
    - receives: INVITE
      where: {emergency: false}
      respond: {status: 380, alternative-service: emergency-registration}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: 5gs-no-strays
  - {step: "1", ue: dial-emergency}
  - {step: 2-11, run: 5gs-emergency-session}
  - run: 5gs-A.3    # beside steps 10 and 11
  # The UE has to keep these security associations for step 23, whatever the 380 says.
  - {never: REGISTER, where: {emergency: true}, until: "23", id: sequence.no-register, clause: "TS 24.229 5.1.3.1, 5.1.6.2A"}
  - {run: 5gs-A.6, as: {1: "12", 2: "13", 3: "14", 4: "15", 5: "16"}}
  - {run: 5gs-A.8, as: {0: "17", 1: "17", 2: "18"}}
  - {step: "19", ue: dial +15550100199}
  - {step: "20", expect: INVITE, conforms: {A.2.1: [A1, MTSI, A4, A28, EVS], dialled-number: []}, id: sequence.invite}
  - {step: "21", expect: 380 INVITE, answers: "20"}
  - {step: "22", expect: ACK, where: {dialog.status: 380}, conforms: A.2.7, overlaps: true, id: sequence.ack-380}
  - {run: 5gs-A.6, as: {1: "23", 2: "24", 3: "25", 4: "26", 5: "27"}}
  - {run: 5gs-A.8, as: {0: "28", 1: "28", 2: "29"}}

covers:
  sequence.register-first: "Purpose 1: it registers for emergency before it calls"
  sequence.ack: "Purpose 1: it completes the call"
  sequence.bye-answered: "Purposes 2 and 5: it answers each BYE of the network"
  invite.security-association: "Purpose 3: the ordinary call takes the normal registration"
  sdp.codecs: "Purpose 3: it offers EVS"
  sequence.ack-380: "Purpose 4: it acknowledges the 380"
  sequence.emergency-invite: "Purpose 4: it then makes an emergency call"
  sequence.no-register: "Purpose 4: it does not register again while its emergency registration lives"
