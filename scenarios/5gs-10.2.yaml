id: 5gs-10.2
title: Emergency Call with emergency registration / Success / Location information not available / 5GS
reference: TS 34.229-5 10.2
edition: V17.0.0
applies: {nr: true, location: false}
requires: {usim: true, location: false}
shown-by: {location: [invite.no-geolocation, invite.no-pidf-lo]}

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
  - {step: 1A-1J, run: 5gs-emergency-session}
  - {run: 5gs-A.3, as: {1: "2", 2: "3", 3: "4", 4: "5"}}
  - run: 5gs-A.6
    as: {1: "6", 2: "7", 3: "8", 4: "9", 5: "10"}
    checks:
      - {id: invite.no-geolocation, field: header.Geolocation, present: false, clause: TS 24.229 5.1.6.8.3}
      - {id: invite.no-pidf-lo, field: body.pidf, is: false, expected: it has no PIDF-LO part, clause: TS 24.229 5.1.6.8.3}
  - {run: 5gs-A.8, as: {0: "11", 1: "11", 2: "12"}}

covers:
  register.contact-sos: "Purpose 1: its first REGISTER is one for emergency"
  register.auth-response: "Purpose 2: it answers the challenge correctly"
  invite.no-geolocation: "Purpose 3: the INVITE has no Geolocation"
  invite.no-pidf-lo: "Purpose 3: it has no PIDF-LO either"
  sdp.codecs: "Purpose 3: it offers AMR-WB"
  access-network.type: "Purpose 3: it names its NR cell"
  sequence.ack: "Purpose 4: it acknowledges the 200"
  sequence.bye-answered: "Purpose 5: it answers the network's BYE"
not-covered:
  - Keeping the location from a UE that could find it, which TS 34.229-2 gives this case too
