id: 5gs-10.4
title: Non-UE detectable emergency call / IM CN sends a 1xx response / UE geographical location information available or not / 5GS
reference: TS 34.229-5 10.4
edition: V17.0.0
applies: {nr: true, mtsi: true, preconditions: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  5gc:
    - {sends: PDU SESSION MODIFICATION COMMAND, linger: 500ms}    # the voice flow ends after the BYE
  scscf:
    - {receives: INVITE, reliable: [183, 180], codecs: [EVS, AMR-WB, AMR]}
    - sends: 183 INVITE
      sdp: {without: telephone-event}
      headers: &emergency {P-Asserted-Identity: "<tel:112>", Record-Route: "<sip:orig@ecscf.other.com;lr>"}
    # A UE whose PRACK has its second offer still owes the UPDATE, which the ringing must not overtake.
    - {sends: 180 INVITE, hold: {until: "16"}, headers: *emergency}
    - {sends: 200 INVITE, headers: *emergency}
    - {sends: 200 UPDATE, headers: {P-Asserted-Identity: "<tel:112>"}}

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: one-call
  - run: 5gs-A.4.1
    with: {offer: DEFAULT-EVS, agreed: LOCATED, update-optional: false, update: REVEALED, update-id: sequence.emergency-update}
    as: {0: "1", 1: "8", 2: "9", 3: "13", 4: "14", 5: "15", 6: "16", 7: "17", 8: 17A, 9: 17B, 10: 17C, 11: 17D, 12: "18"}
  - {step: "19", never: BYE, for: 1s, id: sequence.call-kept}
  - {step: "19", scscf: hangup}
  - {step: "19", expect: BYE, from: network}
  - {step: "20", expect: 200 BYE, from: ue, answers: "19", conforms: {A.3.1: [A22]}, id: sequence.bye-answered}
  - {step: 21-23, run: 5gs-voice-flow-release}

covers:
  invite.dialled-number: "Purpose 1: it makes an ordinary call to the number that was dialled"
  sdp.codecs: "Purpose 1: it offers EVS, AMR-WB and AMR"
  access-network.type: "Purpose 1: it names its NR cell"
  sequence.emergency-update: "Purpose 2: it sends an UPDATE once the 183 has an emergency number"
  update.geolocation: "Purpose 2: a UE that knows its location gives it in that UPDATE"
  update.no-geolocation: "Purpose 2: any other UE gives none"
  update.contact-port: "Purpose 2: the Contact has its protected server port, or is its public GRUU"
  sequence.ack: "Purpose 2: it completes the call"
not-covered:
  - Giving the UE a location, and whether it sends the true one
  - Whether a UE that declares nothing, and sends no location, has one
