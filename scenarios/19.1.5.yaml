id: 19.1.5
title: Emergency call with emergency registration / Emergency SIP signalling and media in parallel with another ongoing IM CN subsystem signalling and media
reference: TS 34.229-1 19.1.5
edition: V17.0.0
applies: {mtsi: true, preconditions: true, hold-in-emergency: true}
requires: {usim: true}

network:
  scscf:
    - {receives: INVITE, reliable: [183, 180], codecs: [AMR-WB, AMR]}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2
  - run: C.21

steps:
  - run: no-strays
  - {never: BYE, where: {dialog: ordinary}, until: "19", id: sequence.held-call-kept, clause: TS 24.229 5.1.6.2}
  - {step: "1", ue: hold}
  - {run: C.8, as: {1: "2", 3: "4", 4: "5"}}
  - {never: [INVITE, UPDATE], where: {dialog: ordinary, sdp.direction: [sendrecv, recvonly]}, until: 15A, id: sequence.held-call-kept}
  - {step: "6", ue: dial-emergency}
  - run: emergency-pdn
  - {run: C.20, as: {1: "7", 2: "8", 3: "9", 4: "10"}}
  - {run: C.22, with: {takes: {dialog: none}}, as: {1: "11", 2: "12", 3: "13", 4: "14", 5: "15"}}
  # Without this pause a dropped call would look like step 16.
  - {never: BYE, where: {dialog: emergency, dialog.forked: false}, for: 2s, id: sequence.call-kept}
  - {expect: RTP, where: {emergency: true}, layer: rtp, after: "15", within: 4s, overlaps: true, id: media.begins, clause: TS 24.229 5.1.6.2}
  - {step: 15A, ue: resume}
  # A UE may resume the one call while it is still releasing the other.
  - {step: "16", expect: BYE, where: {dialog: emergency}, conforms: A.2.8, overlaps: true, id: sequence.bye}
  - {step: "17", expect: 200 BYE, answers: "16", overlaps: true}
  - run: bearer-release
  - {run: C.8, with: {offer: RESUME, id: sequence.resume}, as: {1: "19", 3: "21", 4: "22"}}
  - {run: C.32, as: {2: "23", 3: "24"}}

covers:
  sequence.hold: It puts the ordinary call on hold
  sequence.held-call-kept: It keeps that call, on hold, beside the emergency call
  eps.emergency-pdn: It requests the emergency PDN meanwhile
  sequence.register-first: It registers for emergency before it calls
  invite.security-association: It calls over the emergency registration
  media.begins: A UE that sent audio in the ordinary call does so in the emergency call
  sequence.bye: It releases the emergency call when the user resumes the other
  sequence.resume: It resumes the held call
not-covered:
  - What the media of the two calls hold
