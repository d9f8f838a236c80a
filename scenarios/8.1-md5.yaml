id: "8.1-md5"
title: Initial registration, in the round that prefers hmac-md5-96
reference: TS 34.229-1 8.1
edition: V17.0.0
requires: {usim: true, sec-agree: true}
shown-by: {sec-agree: register.ims-security}

network:
  pcscf:
    - {sends: 401 REGISTER, prefer: hmac-md5-96}

preamble:
  - ue: power-on
  - run: attach

steps:
  - run: C.5
  - run: initial-registration
    as: {4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11"}
    checks:
      - id: register.offers-md5
        field: security-client
        matches: "*;alg=hmac-md5-96*"
        warn: true
        expected: an offer of hmac-md5-96; later releases of TS 33.203 have none, but a lab's tester may fail that

covers:
  register.offers-md5: It offers hmac-md5-96
  sequence.answer-challenge: Its answer can be read with that algorithm, if it has offered it
not-covered:
  - The first of the case's two rounds, with hmac-sha-1-96. The case has passed only when 8.1 has too
  - Whether a UE that does not offer hmac-md5-96 could use it
  - The algorithm and the keys of a UE that sends no ESP
