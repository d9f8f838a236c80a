id: "8.11"
title: Initial registration using IMS AKA and GIBA against a network with GIBA support only
reference: TS 34.229-1 8.11
edition: V17.0.0
applies: {giba: true, sec-agree: true}
requires: {usim: true, sec-agree: true}
shown-by: {sec-agree: register.ims-security}

network:
  scscf:
    - {receives: REGISTER, challenge: none}

preamble:
  - ue: power-on
  - run: attach

steps:
  - run: C.5
  - {step: "1", run: first-register}
  - {step: "2", expect: 420 REGISTER, answers: "1"}
  - run: giba-registration
    as: {4: "3", 5: "4", 6: "5", 7: "6", 8: "7", 9: "8"}
    with: {id: sequence.register-again}

covers:
  register.identity: It registers the identities from its IMSI or its ISIM
  register.auth-username: It gives the private identity from there
  register.security-client: Its first REGISTER offers IMS security
  sequence.register-again: It registers again after the 420
  register.no-authorization: That REGISTER has no Authorization
  sequence.subscribe: It subscribes to the reg event
  sequence.notify-answered: It answers the NOTIFY with 200
not-covered:
  - Whether the packet core gave the UE's address to that subscriber, for a UE without NAS
