id: 5gs-10.14
title: In parallel emergency and non-emergency registrations / 5GS
reference: TS 34.229-5 10.14
edition: V17.0.0
applies: {nr: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  5gc:
    - {sends: PDU SESSION MODIFICATION COMMAND, linger: 500ms}    # the voice flow ends after the BYE
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: 5gs-no-strays
  - {step: "1", ue: dial-emergency}
  # Steps 2 to 14.
  - run: 5gs-emergency-session
  - run: 5gs-A.3
  - run: 5gs-A.6
  - {never: REGISTER, where: {emergency: true, deregisters: true}, until: "19", id: sequence.emergency-registration-kept, clause: TS 24.229 5.1.6.2}
  - {never: [PDU SESSION RELEASE REQUEST, DEREGISTRATION REQUEST], from: ue, where: [{pdn: emergency}, {detached: true}], until: "19", id: 5gs.emergency-session-kept, clause: TS 24.229 5.1.6.2}
  - {never: BYE, where: {dialog.forked: false}, until: "16", id: sequence.call-kept, clause: TS 24.229 5.1.6.2}
  # Audio gets a moment to begin, or one that ends with the NOTIFY would never be seen.
  - {expect: RTP, optional: true, within: 500ms, id: media.begins, checks: [{use: media.payload-type}]}
  - {step: "15", scscf: deregister}
  - {step: "15", expect: NOTIFY}
  - {never: SUBSCRIBE, where: {list.Event: reg, unsubscribes: false}, id: sequence.no-subscribe, clause: "RFC 6665 4.1.3, TS 34.229-5 10.14"}
  - {step: "16", expect: 200 NOTIFY, conforms: {A.3.1: [A22]}, id: sequence.notify-answered}
  # The pause of A.8 is the fifth second.
  - {step: "18", never: BYE, where: {dialog.forked: false}, for: 4s, id: sequence.call-kept, clause: TS 24.229 5.1.6.2}
  - {expect: RTP, layer: rtp, after: "16", not-before: 3400ms, within: 5s, overlaps: true, id: media.continues, clause: TS 24.229 5.1.6.2, checks: [{use: media.payload-type}]}
  - {run: 5gs-A.8, as: {0: "18", 1: "19", 2: "20"}}

covers:
  sequence.register-first: "Purpose 1: it registers for emergency before it calls"
  sequence.ack: "Purpose 1: it completes the call"
  sequence.notify-answered: "Purpose 2: it answers the NOTIFY that ends its normal registration"
  sequence.call-kept: "Purpose 2: it keeps the emergency call"
  sequence.call-not-held: "Purpose 2: it does not put that call on hold"
  media.continues: "Purpose 2: it goes on sending audio"
  sequence.emergency-registration-kept: "Purpose 2: it keeps the emergency registration"
  sequence.bye-answered: "Purpose 2: it answers the network's BYE"
  sequence.no-subscribe: It does not subscribe again
not-covered:
  - What the audio holds
  - Whether a voice-centric UE leaves 5GS after the call
