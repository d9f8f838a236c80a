id: 19.5.9
title: Parallel emergency and normal registrations
reference: TS 34.229-1 19.5.9
edition: before V17.0.0
requires: {usim: true}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - {step: "1", ue: dial-emergency}
  - {step: "1", run: emergency-pdn}
  - {step: "1", run: C.20}
  - never: REGISTER
    where: {emergency: true, expires: 0}
    until: "5"
    id: sequence.emergency-registration-kept
    clause: TS 24.229 5.1.6.6
  - step: "2"
    run: C.7
    checks:
      - {id: invite.preconditions, field: preconditions, is: true, expected: an offer with preconditions, warn: true}
  - {never: [PDN DISCONNECT REQUEST, DETACH REQUEST, PDU SESSION RELEASE REQUEST, DEREGISTRATION REQUEST], where: [{pdn: emergency}, {default-bearer: false}], until: "5", id: eps.emergency-pdn-kept, clause: TS 24.229 5.1.6.2}
  - {never: BYE, where: {dialog.forked: false}, until: "4", id: sequence.call-kept, clause: TS 24.229 5.1.6.2}
  # Audio gets a moment to begin, or one that ends with the NOTIFY would never be seen.
  - {step: "2", expect: RTP, optional: true, within: 500ms, id: media.begins, checks: [{use: media.payload-type}]}
  - {step: "3", scscf: deregister}
  - {step: "3", expect: NOTIFY}
  - {step: "4", expect: 200 NOTIFY, conforms: A.3.1, id: sequence.notify-answered}
  # Without this pause a dropped call would look like step 5.
  - {never: BYE, where: {dialog.forked: false}, for: 2s, id: sequence.call-kept, clause: TS 24.229 5.1.6.2}
  - {expect: RTP, layer: rtp, after: "4", not-before: 1400ms, within: 3s, overlaps: true, id: media.continues, clause: TS 24.229 5.1.6.2, checks: [{use: media.payload-type}]}
  - run: C.32
    as: {2: "5", 3: "6"}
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
