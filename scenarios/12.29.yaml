id: "12.29"
title: MO MTSI Video call / MO UE cancels call establishment
reference: TS 34.229-1 12.29
edition: V17.0.0
applies: {mtsi: true, preconditions: true, video: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {receives: INVITE, reliable: [183, 180], codecs: [AMR-WB, AMR, H264/90000], accept: false}
    - {sends: 183 INVITE, sdp: {without: telephone-event}}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: one-call
  - run: mtsi-cancel
    with: {dial: dial-video +15550100199, media: VIDEO}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 11A: "11A", 12: "12", 13: "13", 14: "14", 15: "15"}

covers:
  sequence.cancel: It cancels the call when the user gives up
  cancel.branch: Its CANCEL names the INVITE
  sequence.ack-failure: It acknowledges the 487
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
