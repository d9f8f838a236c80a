id: 19.3.1
title: Non-UE detectable emergency call / IM CN sends a 1xx response / UE geographical location information available or not
reference: TS 34.229-1 19.3.1
edition: V17.0.0
applies: {mtsi: true, preconditions: true}
requires: {usim: true}

network:
  scscf:
    - {receives: INVITE, reliable: [183, 180], codecs: [AMR-WB, AMR]}
    # A UE whose PRACK has its second offer still owes the UPDATE, which the ringing must not overtake.
    - sends: 180 INVITE
      hold: {until: "7"}
      headers: &emergency {P-Asserted-Identity: "<tel:112>", Record-Route: "<sip:orig@ecscf.other.com;lr>"}
    - {sends: [183 INVITE, 200 INVITE], headers: *emergency}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: one-call
  - run: C.21
    with: {agreed: LOCATED, update-optional: false, update: REVEALED, update-id: sequence.emergency-update}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 12: "12", 13: "13"}

covers:
  invite.dialled-number: It makes an ordinary call to the number that was dialled
  sequence.emergency-update: It sends an UPDATE once the 183 has an emergency number
  update.geolocation: A UE that knows its location gives it in that UPDATE
  update.no-geolocation: Any other UE gives none
  update.contact-gruu: The Contact is its public GRUU, if it has one
  update.contact-port: Otherwise the Contact has its protected server port
not-covered:
  - Giving the UE a location, and whether it sends the true one
  - Whether a UE that declares nothing, and sends no location, has one
