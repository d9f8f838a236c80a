id: "8.3"
title: Mobile Initiated Deregistration
reference: TS 34.229-1 8.3
edition: V17.0.0
applies: {deregistration: true}
requires: {usim: true, sec-agree: true}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: unasked
  - {step: "0", ue: deregister}
  - {run: C.30, as: {0A: 0A, 0B: 0B, 0C: 0C, 0D: 0D, 1: "1", 2: "2"}}

covers:
  sequence.deregister: It sends a REGISTER with the expiry 0
  deregister.contact: That REGISTER removes its contact
  subscription.to: If it ends its subscription first, it does so in that dialog
  subscription.cseq: That SUBSCRIBE has the next CSeq
not-covered:
  - The end of a subscription to another event than reg, since the network grants none
