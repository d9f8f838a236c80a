id: 19.5.9-v17
title: In parallel emergency and non-emergency registrations
reference: TS 34.229-1 19.5.9
edition: V17.0.0
requires: {usim: true}

network:
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - run: emergency-call    # steps 1-15
  - {never: REGISTER, where: {emergency: true, deregisters: true}, until: "18", id: sequence.emergency-registration-kept, clause: TS 24.229 5.1.6.2}
  - {never: [PDN DISCONNECT REQUEST, DETACH REQUEST, PDU SESSION RELEASE REQUEST, DEREGISTRATION REQUEST], where: [{pdn: emergency}, {default-bearer: false}], until: "18", id: eps.emergency-pdn-kept, clause: TS 24.229 5.1.6.2}
  - {never: BYE, where: {dialog.forked: false}, until: "17", id: sequence.call-kept, clause: TS 24.229 5.1.6.2}
  # Audio gets a moment to begin, or one that ends with the NOTIFY would never be seen.
  - {expect: RTP, optional: true, within: 500ms, id: media.begins, checks: [{use: media.payload-type}]}
  - {step: "16", scscf: deregister}
  - {step: "16", expect: NOTIFY}
  - {step: "17", expect: 200 NOTIFY, conforms: A.3.1, id: sequence.notify-answered}
  # Without this pause a dropped call would look like step 18.
  - {never: BYE, where: {dialog.forked: false}, for: 2s, id: sequence.call-kept, clause: TS 24.229 5.1.6.2}
  - {expect: RTP, layer: rtp, after: "17", not-before: 1400ms, within: 3s, overlaps: true, id: media.continues, clause: TS 24.229 5.1.6.2, checks: [{use: media.payload-type}]}
  - run: C.32
    as: {2: "18", 3: "19"}
    checks:
      - {id: sequence.call-not-held, if: {dialog.direction: "*"}, field: dialog.direction, is: sendrecv, expected: the call had audio both ways}

covers:
  sequence.notify-answered: It answers the NOTIFY that ends its normal registration
  sequence.call-kept: It keeps the emergency call
  sequence.call-not-held: It does not put that call on hold
  media.continues: It goes on sending audio
  sequence.emergency-registration-kept: It keeps the emergency registration
  eps.emergency-pdn-kept: It keeps the emergency PDN
  dialog.security-association: The BYE takes the emergency security associations
not-covered:
  - What the audio holds
