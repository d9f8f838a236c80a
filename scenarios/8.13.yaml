id: "8.13"
title: User initiated de-registration using GIBA
reference: TS 34.229-1 8.13
edition: V17.0.0
applies: {giba: true, sec-agree: false}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, challenge: none}

preamble:
  - ue: power-on
  - run: C.2a

steps:
  - run: unasked
  - {step: "0", ue: deregister}
  - {run: C.30, with: {security: A3}, as: {0A: 0A, 0B: 0B, 0C: 0C, 0D: 0D, 1: "1", 2: "2"}}

covers:
  sequence.deregister: It sends a REGISTER with the expiry 0
  deregister.contact: That REGISTER removes its contact
  subscription.to: If it ends its subscription first, it does so in that dialog
  subscription.cseq: That SUBSCRIBE has the next CSeq
not-covered:
  - The end of a subscription to another event than reg, since the network grants none
