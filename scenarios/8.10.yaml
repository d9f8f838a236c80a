id: "8.10"
title: Initial registration using GIBA
reference: TS 34.229-1 8.10
edition: V17.0.0
applies: {giba: true, sec-agree: false}
requires: {usim: true, sec-agree: false}
shown-by: {sec-agree: register.no-security-client}

network:
  scscf:
    - {receives: REGISTER, challenge: none}

preamble:
  - ue: power-on
  - run: attach

steps:
  - run: C.5
  - {run: giba-registration, as: {4: "1", 5: "2", 6: "3", 7: "4", 8: "5", 9: "6"}}

covers:
  register.identity: It registers the temporary identity from its IMSI
  register.no-authorization: Its REGISTER has no Authorization
  register.smsip: It announces SMS over IP if it has that
  sequence.subscribe: It subscribes to the reg event
  sequence.notify-answered: It answers the NOTIFY with 200
not-covered:
  - Whether the packet core gave the UE's address to that subscriber, for a UE without NAS
