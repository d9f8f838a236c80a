# A step lists these tables before that of annex A, whose wider rules of SDP then add no second finding.
message: mtsi-offer
title: What the INVITE of an MTSI call has beside A.2.1
clause: TS 34.229-1 C.21, C.21f, C.25, C.44 step 2
conditions:
  PLAIN: {means: "The call has no preconditions, as in C.21f"}
  VIDEO: {means: "This is a video call, as in C.25"}
  EVS: {means: "The UE has to offer EVS first, as in C.44"}
  ANY-EVS: {means: "EVS has one of the five configurations of NG.114, as in TS 34.229-5 A.4.1. List it beside EVS"}
  DEFAULT-EVS: {means: "EVS has the default configuration, as in TS 34.229-5 A.4.1a. List it beside EVS"}
  SDP: {means: The message has an SDP with audio that can be read, implied-if: {sdp.audio: true}}
  STREAM: {means: The SDP has a video stream whose port is not 0, implied-if: {sdp.media: video}}
rows:
  - {include: mtsi-sdp, when: SDP}
  - {id: sdp.rtcp-bandwidth, when: SDP, unless: VIDEO, field: sdp.audio.b.RR, above: 0, expected: b=RR is above 0, follows: sdp.rtcp-bandwidth}
  # The tables take any number.
  - {id: sdp.rtcp-limit, if: {sdp.audio.b.RS: "*"}, field: sdp.audio.b.RS, below: 4001, warn: true, follows: sdp.rtcp-bandwidth, clause: TS 26.114 7.3.1}
  - {id: sdp.rtcp-limit, if: {sdp.audio.b.RR: "*"}, field: sdp.audio.b.RR, below: 3001, warn: true, follows: [sdp.rtcp-bandwidth, sdp.rtcp-limit], clause: TS 26.114 7.3.1}
  - {id: sdp.two-way-audio, when: SDP, field: sdp.direction, is-not: [sendonly, recvonly], warn: true, clause: TS 24.229 6.1.2}
  - {include: mtsi-amr, when: SDP}
  - {id: sdp.open-offer, when: SDP, unless: VIDEO, field: sdp.audio.fmtp.AMR-WB, lacks: &limits [mode-set, mode-change-period, mode-change-neighbor, crc, robust-sorting, interleaving]}
  - {id: sdp.open-offer, when: SDP, unless: VIDEO, field: sdp.audio.fmtp.AMR, lacks: *limits, follows: sdp.open-offer}

  - {id: sdp.codecs, when: [SDP, EVS], field: sdp.audio.codecs, has: EVS/16000, follows: sdp.codecs}
  - {id: sdp.codec-order, when: [SDP, EVS], field: sdp.audio.codec-order, matches: "*EVS/16000*AMR-WB/16000*AMR/8000*", expected: "EVS, then AMR-WB, then AMR", follows: sdp.codecs}
  - {id: sdp.codec-parameters, when: [SDP, EVS], field: sdp.audio.fmtp.EVS.max-red, near: 110, by: 110, expected: EVS has a max-red from 0 to 220, follows: [sdp.codecs, sdp.codec-parameters]}
  - {id: sdp.open-offer, when: [SDP, EVS], field: sdp.audio.fmtp.EVS, lacks: [dtx, dtx-recv, evs-mode-switch], follows: sdp.open-offer}
  - {id: sdp.amr-packing, when: [SDP, EVS], field: sdp.audio.fmtp.AMR-WB.octet-align, is-not: 1, warn: true, expected: AMR-WB is offered bandwidth-efficient first, clause: TS 26.114 6.2.2.2}
  - {id: sdp.amr-packing, when: [SDP, EVS], field: sdp.audio.fmtp.AMR.octet-align, is-not: 1, warn: true, expected: AMR is offered bandwidth-efficient first, follows: sdp.amr-packing, clause: TS 26.114 6.2.2.2}
  # TS 26.114 allows other ranges.
  - {id: sdp.evs-configuration, when: [SDP, ANY-EVS], field: sdp.audio.fmtp.EVS.br, is: [5.9-13.2, 5.9-24.4, "13.2", 9.6-13.2, 9.6-24.4], warn: true, expected: "the bit rates of a configuration of NG.114; a lab's tester may fail any other", follows: &evs [sdp.codecs, sdp.codec-parameters, sdp.evs-configuration], clause: TS 34.229-5 A.4.1}
  - {id: sdp.evs-configuration, when: ANY-EVS, if: {sdp.audio.fmtp.EVS.br: "5.9-*"}, field: sdp.audio.fmtp.EVS.bw, is: nb-swb, warn: true, follows: *evs, clause: TS 34.229-5 A.4.1}
  - {id: sdp.evs-configuration, when: ANY-EVS, if: {sdp.audio.fmtp.EVS.br: ["13.2", "9.6-*"]}, field: sdp.audio.fmtp.EVS.bw, is: swb, warn: true, follows: *evs, clause: TS 34.229-5 A.4.1}
  - {id: sdp.evs-configuration, when: [SDP, DEFAULT-EVS], field: sdp.audio.fmtp.EVS.br, is: 5.9-24.4, warn: true, expected: "EVS has br=5.9-24.4; a lab's tester may fail any other", follows: *evs, clause: TS 34.229-5 A.4.1a}
  - {id: sdp.evs-configuration, when: [SDP, DEFAULT-EVS], field: sdp.audio.fmtp.EVS.bw, is: nb-swb, warn: true, expected: "EVS has bw=nb-swb; a lab's tester may fail any other", follows: *evs, clause: TS 34.229-5 A.4.1a}

  - {include: no-preconditions, when: PLAIN}
  - {id: preconditions.not-supported, when: PLAIN, field: list.Supported, lacks: precondition, warn: true, follows: sdp.no-preconditions, clause: TS 24.229 5.1.3.1}
  - {id: sdp.preconditions, when: SDP, unless: PLAIN, field: sdp.audio.des.local, is: mandatory sendrecv}
  - {id: sdp.preconditions, when: SDP, unless: PLAIN, field: sdp.audio.des.remote, is: optional sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: SDP, unless: PLAIN, field: sdp.audio.curr.remote, is: none, follows: sdp.preconditions}
  # A UE without bearers may have its resources from the start (TS 24.229 6.1.2).
  - {id: sdp.preconditions, when: SDP, unless: PLAIN, if: {pdn.address: "*"}, field: sdp.audio.curr.local, is: none, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: SDP, unless: PLAIN, field: sdp.audio.curr.local, is: none, warn: {sdp.audio.curr.local: sendrecv}, expected: "curr:qos local none; a lab's tester may fail any other", follows: sdp.preconditions}
  - {id: invite.precondition-tag, unless: PLAIN, field: list.Supported, has: precondition, follows: [sdp.preconditions]}

  - {include: mtsi-video, when: [SDP, VIDEO]}
  - {id: sdp.video-profile, when: [VIDEO, STREAM], field: sdp.video.profile, is: [RTP/AVPF, RTP/AVP]}
  - {id: sdp.video-profile, when: VIDEO, if: {sdp.video.profile: RTP/AVP}, field: sdp.video.a.tcap, has: 1 RTP/AVPF}
  - {id: sdp.video-profile, when: VIDEO, if: {sdp.video.profile: RTP/AVP}, field: sdp.video.a.pcfg, has: 1 t=1, follows: sdp.video-profile}
  - {id: sdp.preconditions, when: [VIDEO, STREAM], field: sdp.video.des.local, is: mandatory sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [VIDEO, STREAM], field: sdp.video.des.remote, is: optional sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [VIDEO, STREAM], field: sdp.video.curr.remote, is: none, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [VIDEO, STREAM], field: sdp.video.curr.local, is: [none, "${sdp.audio.curr.local}"], follows: sdp.preconditions}
  # A UE with video need not have the feature tag, which has an ICS item of its own.
  - {id: invite.video-tag, when: [VIDEO, STREAM], field: contact.features, has: video, warn: true, clause: TS 34.229-1 A.2.1 A10}
  - {id: invite.video-tag, when: VIDEO, if: {contact.features: video}, field: accept-contact.features, has: video, clause: TS 34.229-1 A.2.1 A11}
