id: 5gs-10.1
title: Emergency Call with emergency registration / Success / Location information available / 5GS
reference: TS 34.229-5 10.1
edition: V17.0.0
applies: {nr: true, location: true}
requires: {usim: true, location: true}
shown-by: {location: invite.geolocation}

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
  - {run: 5gs-A.6, with: {invite: [A7, A8, RFC4119, BY-VALUE]}, as: {1: "6", 2: "7", 3: "8", 4: "9", 5: "10"}}
  - {run: 5gs-A.8, as: {0: "11", 1: "11", 2: "12"}}

covers:
  register.contact-sos: "Purpose 1: its first REGISTER is one for emergency"
  register.auth-response: "Purpose 2: it answers the challenge correctly"
  invite.geolocation: "Purpose 3: the INVITE has Geolocation"
  invite.pidf-lo: "Purpose 3: its location is sound PIDF-LO"
  sdp.codecs: "Purpose 3: it offers AMR-WB"
  access-network.type: "Purpose 3: it names its NR cell"
  sequence.ack: "Purpose 4: it acknowledges the 200"
  sequence.bye-answered: "Purpose 5: it answers the network's BYE"
not-covered:
  - Giving the UE a location, and whether it sends the true one
