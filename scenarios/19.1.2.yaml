id: 19.1.2
title: Emergency call with emergency registration / Success / Location information not available
reference: TS 34.229-1 19.1.2
edition: V17.0.0
applies: {location: false}
requires: {usim: true, location: false}
shown-by: {location: [invite.no-geolocation, invite.no-pidf-lo]}

network:
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - run: emergency-call    # steps 1-15
    with:
      checks:
        - {id: invite.no-geolocation, field: header.Geolocation, present: false, clause: TS 24.229 5.1.6.8.3}
        - {id: invite.no-pidf-lo, field: body.pidf, is: false, expected: it has no PIDF-LO part, clause: TS 24.229 5.1.6.8.3}
  - {run: C.32, as: {1: "16", 2: 16A1, 3: 16A2, 4: 16A3}}
  - {step: "18", run: emergency-pdn-release}

covers:
  sequence.register-first: It registers for emergency before it calls
  invite.no-geolocation: The INVITE has no Geolocation
  invite.no-pidf-lo: It has no PIDF-LO either
  access-network.info: It names its cell
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - Keeping the location from a UE that could find it, which TS 34.229-2 gives this case too
