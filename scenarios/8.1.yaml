# The standard runs this case once for each integrity algorithm. 8.1-md5 is the other round.
id: "8.1"
title: Initial registration
reference: TS 34.229-1 8.1
edition: V17.0.0
requires: {usim: true, sec-agree: true}
shown-by: {sec-agree: register.ims-security}

network:
  pcscf:
    - {sends: 401 REGISTER, prefer: hmac-sha-1-96}

preamble:
  - ue: power-on
  - run: attach

steps:
  - run: C.5
  - run: initial-registration
    as: {4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11"}

covers:
  register.identity: It registers the identity from its IMSI or its ISIM
  register.auth-username: It gives the private identity from there
  register.expires: Its first REGISTER is well composed, down to the expiry
  register.smsip: It announces SMS over IP if it has that
  register.auth-response: It answers the challenge correctly
  register.security-client: It offers ipsec-3gpp with its algorithms
  sequence.answer-challenge: Its answer can be read with the algorithm that the network prefers
  register.security-association: That answer takes the temporary security associations
  subscribe.security-association: Its next request takes them too
  sequence.subscribe: It subscribes to the reg event
  subscribe.default-identity: It does so under the default identity, where the registered one is barred
  subscribe.route: It routes the SUBSCRIBE by the Service-Route
  sequence.notify-answered: It keeps that dialog, and answers the NOTIFY with 200
not-covered:
  - The second of the case's two rounds, with hmac-md5-96. The case has passed only when 8.1-md5 has too
  - The feature tags for SRVCC, the access type and PS data off, which have ICS items of their own
  - Whether it stores the state that the NOTIFY gives
  - The algorithm and the keys of a UE that sends no ESP
