message: mtsi-answer
title: An answer of the UE in an MTSI call
clause: TS 34.229-1 C.11, C.26, C.45 steps 4 and 8
conditions:
  PLAIN: {means: The answer needs no preconditions}
  RESERVED: {means: The network's offer has said that the caller has its resources}
  VIDEO: {means: "This is a video call, as in C.26"}
  EVS: {means: "The UE has to take EVS, as in C.45"}
  AMR: {means: "The UE has to take narrowband AMR. With neither this nor EVS, it has to take AMR-WB"}
  FIRST: {means: "This is the UE's first SDP, in its 183", implied-if: {status: 183}}
  SDP: {means: The message has an SDP with audio that can be read, implied-if: {sdp.audio: true}}
  STREAM: {means: The SDP has a video stream whose port is not 0, implied-if: {sdp.media: video}}
rows:
  - {use: sdp.answer, derails: true}
  - {id: response.content-type, when: SDP, field: list.Content-Type, is: application/sdp}
  - {include: mtsi-sdp, when: SDP}
  - {id: sdp.next-version, when: SDP, unless: FIRST, field: sdp.session.o, is: "${dialog.next-origin}", expected: "o=${dialog.next-origin}", follows: sdp.answer}
  - {id: sdp.time, when: SDP, field: sdp.session.t, is: 0 0}
  - {id: sdp.agreed-codec, when: SDP, unless: [EVS, AMR], field: sdp.audio.codecs, has: AMR-WB/16000, follows: sdp.answer}
  - {id: sdp.agreed-codec, when: SDP, unless: [EVS, AMR], field: sdp.audio.fmtp.AMR-WB, present: true, expected: AMR-WB has an a=fmtp line, follows: &codec [sdp.answer, sdp.agreed-codec]}
  - {id: sdp.agreed-codec, when: [SDP, AMR], field: sdp.audio.codecs, has: AMR/8000, follows: sdp.answer}
  - {id: sdp.agreed-codec, when: [SDP, AMR], field: sdp.audio.fmtp.AMR, present: true, expected: AMR has an a=fmtp line, follows: *codec}
  - {id: sdp.agreed-codec, when: [SDP, EVS], field: sdp.audio.codecs, has: EVS/16000, follows: sdp.answer}
  - {id: sdp.agreed-codec, when: [SDP, EVS], field: sdp.audio.fmtp.EVS, present: true, expected: EVS has an a=fmtp line, follows: *codec}
  - {id: sdp.codec-parameters, when: [SDP, EVS, FIRST], field: sdp.audio.fmtp.EVS.br, present: true, follows: *codec}
  - {id: sdp.codec-parameters, when: [SDP, EVS, FIRST], field: sdp.audio.fmtp.EVS.bw, present: true, follows: &parameters [sdp.answer, sdp.agreed-codec, sdp.codec-parameters]}
  # The tables read no other parameter, and neither the number of codecs nor the direction.
  - {id: sdp.redundancy, when: [SDP, EVS], field: sdp.audio.fmtp.EVS.max-red, near: 110, by: 110, warn: true, expected: EVS has a max-red from 0 to 220, follows: *parameters, clause: TS 26.114 6.2.2.3}
  - {use: sdp.within-offer, when: SDP, unless: VIDEO, warn: true, follows: *parameters}
  - {use: sdp.within-offer, when: [SDP, VIDEO, STREAM], warn: true, follows: *parameters}
  - {id: sdp.two-way-audio, when: [SDP, RESERVED], if: {sdp.audio.curr.local: sendrecv}, field: sdp.direction, is: sendrecv, warn: true, clause: TS 24.229 6.1.3}
  - {id: sdp.two-way-audio, when: [SDP, PLAIN], unless: FIRST, field: sdp.direction, is: sendrecv, warn: true, clause: TS 24.229 6.1.3}
  - {id: sdp.two-way-audio, when: [SDP, PLAIN, FIRST], field: sdp.direction, is-not: [sendonly, recvonly], warn: true, clause: TS 24.229 6.1.3}

  - {include: no-preconditions, when: [PLAIN, FIRST]}
  # Without them the network sends no UPDATE.
  - {id: sdp.preconditions, when: SDP, unless: PLAIN, field: preconditions, is: true, expected: it has precondition lines, derails: true}
  - {id: sdp.preconditions, when: SDP, unless: PLAIN, field: sdp.audio.des.local, is: mandatory sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: SDP, unless: PLAIN, field: sdp.audio.des.remote, is: mandatory sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [SDP, FIRST], unless: PLAIN, field: sdp.audio.curr.local, is: [none, sendrecv], follows: sdp.preconditions}
  - {id: sdp.preconditions, when: SDP, unless: [PLAIN, FIRST], field: sdp.audio.curr.local, is: sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [SDP, RESERVED], field: sdp.audio.curr.remote, is: sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: SDP, unless: [PLAIN, RESERVED], field: sdp.audio.curr.remote, is: none, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: SDP, unless: [PLAIN, RESERVED], field: sdp.audio.conf.remote, is: sendrecv, follows: sdp.preconditions}
  - {id: preconditions.require, unless: PLAIN, field: list.Require, has: precondition, follows: [sdp.answer, sdp.preconditions]}

  - {include: mtsi-video, when: [SDP, VIDEO]}
  - {id: sdp.video-profile, when: [VIDEO, STREAM], field: sdp.video.profile, is: RTP/AVPF}
  - {id: sdp.video-codec, when: [VIDEO, STREAM], field: sdp.video.fmtp.H264.packetization-mode, is: 0, follows: sdp.video-codec}
  - {id: sdp.preconditions, when: [VIDEO, STREAM], field: sdp.video.des.local, is: mandatory sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [VIDEO, STREAM], field: sdp.video.des.remote, is: mandatory sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [VIDEO, STREAM, FIRST], field: sdp.video.curr.local, is: [none, sendrecv], follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [VIDEO, STREAM], unless: FIRST, field: sdp.video.curr.local, is: sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [VIDEO, STREAM, RESERVED], field: sdp.video.curr.remote, is: sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [VIDEO, STREAM], unless: RESERVED, field: sdp.video.curr.remote, is: none, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [VIDEO, STREAM], unless: RESERVED, field: sdp.video.conf.remote, is: sendrecv, follows: sdp.preconditions}
  - {id: sdp.video-active, when: [VIDEO, STREAM, RESERVED], field: sdp.video.direction, is-not: inactive, warn: true, follows: sdp.two-way-audio, clause: TS 24.229 6.1.3}
