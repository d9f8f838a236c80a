# Unlike 19.1.1, it takes a location by reference, as TS 24.229 does.
id: call-with-location
title: An emergency call from a UE that knows its location
reference: TS 24.229 5.1.6.8.3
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
  - {run: emergency-call, with: {invite: [A7, A8, RFC4119]}}
  - run: C.32

covers:
  eps.emergency-pdn: It requests the emergency PDN
  sequence.register-first: It registers for emergency before it calls
  invite.geolocation: The INVITE has Geolocation
  invite.geolocation-routing: It allows routing by that location
  invite.pidf-lo: A location by value is sound PIDF-LO
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - Whether the location is the true one
