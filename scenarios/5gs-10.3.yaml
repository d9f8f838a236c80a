id: 5gs-10.3
title: Emergency call with emergency registration / Emergency SIP signalling and media in parallel with another ongoing IM CN subsystem signalling and media / 5GS
reference: TS 34.229-5 10.3
edition: V17.0.0
applies: {nr: true, mtsi: true, preconditions: true, hold-in-emergency: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  5gc:
    - {sends: PDU SESSION MODIFICATION COMMAND, linger: 500ms}    # the voice flow ends after the BYE
  scscf:
    - {receives: INVITE, reliable: [183, 180], codecs: [EVS, AMR-WB, AMR]}
    - {sends: 183 INVITE, sdp: {without: telephone-event}}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: 5gs-A.2
  - run: 5gs-A.4.1

steps:
  - run: 5gs-no-strays
  - {never: BYE, where: {dialog: ordinary}, until: "19", id: sequence.held-call-kept, clause: TS 24.229 5.1.6.2}
  - {step: "1", ue: hold}
  - {run: 5gs-A.17, as: {1: "2", 3: "4", 4: "5"}}
  - {never: [INVITE, UPDATE], where: {dialog: ordinary, sdp.direction: [sendrecv, recvonly]}, until: "16", id: sequence.held-call-kept}
  - {step: "6", ue: dial-emergency}
  - {step: 6A, run: 5gs-emergency-session}
  - {run: 5gs-A.3, as: {1: "7", 2: "8", 3: "9", 4: "10"}}
  - {run: 5gs-A.6, with: {takes: {dialog: none}}, as: {1: "11", 2: "12", 3: "13", 4: "14", 5: "15"}}
  # Audio gets a moment to begin before the network hangs up.
  - {never: BYE, where: {dialog: emergency, dialog.forked: false}, for: 3s, id: sequence.call-kept}
  - {expect: RTP, where: {emergency: true}, layer: rtp, after: "15", within: 4s, overlaps: true, id: media.begins, clause: TS 24.229 5.1.6.2}
  - {run: 5gs-A.8, as: {0: "16", 1: "16", 2: "17"}}
  # The BYE has to reach the UE before the user acts. A UE may also resume by itself, even ahead of its 200.
  - {step: "18", wait: 1s}
  - {step: "18", ue: resume}
  - {run: 5gs-A.17, with: {offer: RESUME, id: sequence.resume}, as: {1: "19", 3: "21", 4: "22"}}
  - {run: 5gs-A.7, as: {0: "23", 1: "24", 2: "25"}}

covers:
  sequence.held-call-kept: It keeps the ordinary call, on hold, beside the emergency call
  sequence.register-first: "Purpose 1: it registers for emergency before it calls"
  invite.security-association: "Purpose 2: it calls over the emergency registration"
  sdp.codecs: "Purpose 2: it offers AMR-WB"
  sequence.ack: "Purpose 3: it acknowledges the 200"
  media.begins: A UE that sent audio in the ordinary call does so in the emergency call
  sequence.bye-answered: "Purpose 4: it answers the network's BYE"
  sequence.resume: "Purpose 5: it resumes the held call"
not-covered:
  - What the media of the two calls hold
