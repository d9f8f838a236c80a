id: "12.2b"
title: MO Call without preconditions at both originating UE and terminating UE - 503 Service Unavailable
reference: TS 34.229-1 12.2b
edition: V17.0.0
applies: {mtsi: true, preconditions: false}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {receives: INVITE, times: 1, respond: {status: 503, headers: {Retry-After: "60"}}}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: unasked
  - run: mtsi-unavailable
    with: {offer: PLAIN}
    as: {1: "1", 2: "2", 4: "4", 5: "5", 6: "6", 7: "7"}

covers:
  sequence.retry-after: It sends no INVITE for as long as Retry-After says
  sequence.ack-failure: It acknowledges the 503
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
