id: "12.27"
title: MO MTSI speech call / SRVCC on MT side / Codec Change from AMR-WB to AMR-NB
reference: TS 34.229-1 12.27
edition: V17.0.0
applies: {mtsi: true, preconditions: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {receives: INVITE, reliable: [183, 180], codecs: [AMR-WB, AMR]}
    - {sends: 183 INVITE, sdp: {without: telephone-event}}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - run: amr-offer
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 12: "12", 13: "13", 14: "14", 15: "15", 16: "16", 17: "17"}

covers:
  sequence.offer-answered: It accepts the new offer
  sdp.answer: It changes to AMR
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
  - Whether its audio follows the new codec
