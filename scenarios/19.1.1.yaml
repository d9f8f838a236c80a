id: 19.1.1
title: Emergency call with emergency registration / Success / Location information available
reference: TS 34.229-1 19.1.1
edition: V17.0.0
applies: {location: true}
requires: {usim: true, location: true}
shown-by: {location: invite.geolocation}

network:
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - {run: emergency-call, with: {invite: [A7, A8, RFC4119, BY-VALUE]}}    # steps 1-15
  - {run: C.32, as: {1: "16", 2: 16A1, 3: 16A2, 4: 16A3}}
  - {step: "18", run: emergency-pdn-release}

covers:
  eps.emergency-pdn: It requests the emergency PDN
  register.contact-sos: Its first REGISTER is one for emergency
  register.security-association: It answers the challenge over new security associations
  invite.geolocation: The INVITE has Geolocation
  invite.location-by-value: That names a part of the body
  invite.pidf-lo: The part is sound PIDF-LO
  invite.security-association: It calls over the emergency registration
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
  eps.bearer-release: It accepts the end of each bearer
not-covered:
  - Giving the UE a location, and whether it sends the true one
