message: mtsi-next-offer
title: A later offer of the UE in an MTSI call
clause: TS 34.229-1 C.8, C.21, C.25, C.44 step 5
conditions:
  VIDEO: {means: "This is a video call, as in C.25"}
  EVS: {means: "The two ends have agreed on EVS, as in C.44. Without this, they have agreed on AMR-WB"}
  HOLD: {means: "The offer puts the call on hold, as in C.8"}
  RESUME: {means: "The offer takes the call off hold, as in C.8"}
  LOCATED: {means: "The UPDATE may carry only a location, and revealed-emergency decides whether it needs an offer"}
  SDP: {means: The message has an SDP with audio that can be read, implied-if: {sdp.audio: true}}
  QOS: {means: The network has taken up the UE's preconditions, implied-if: {sdp.audio: true, dialog.network-qos: "*"}}
  STREAM: {means: The SDP has a video stream whose port is not 0, implied-if: {sdp.media: video}}
rows:
  - {id: sdp.offer, unless: LOCATED, if: {method: [INVITE, UPDATE]}, field: body.sdp, is: true, expected: it has an SDP offer, derails: true}
  - {include: mtsi-sdp, when: SDP}
  - {id: sdp.next-version, when: SDP, field: sdp.session.o, is: "${dialog.next-origin}", expected: "o=${dialog.next-origin}"}
  - {id: sdp.time, when: SDP, field: sdp.session.t, is: 0 0}
  - {id: sdp.agreed-codec, when: SDP, unless: EVS, field: sdp.audio.codecs, has: AMR-WB/16000, refused: true, follows: sdp.codecs}
  - {id: sdp.agreed-codec, when: SDP, unless: EVS, field: sdp.audio.fmtp.AMR-WB, present: true, expected: AMR-WB has an a=fmtp line, follows: &codec [sdp.codecs, sdp.agreed-codec, sdp.codec-parameters]}
  - {id: sdp.agreed-codec, when: [SDP, EVS], field: sdp.audio.codecs, has: EVS/16000, refused: true, follows: sdp.codecs}
  - {id: sdp.agreed-codec, when: [SDP, EVS], field: sdp.audio.fmtp.EVS, present: true, expected: EVS has an a=fmtp line, follows: *codec}

  - {id: sdp.preconditions, when: QOS, field: sdp.audio.des.local, is: mandatory sendrecv}
  - {id: sdp.preconditions, when: QOS, field: sdp.audio.des.remote, is: [optional sendrecv, mandatory sendrecv], follows: sdp.preconditions}
  - {id: sdp.preconditions, when: QOS, field: sdp.audio.curr.remote, is: "${dialog.network-qos}", follows: sdp.preconditions}
  # RFC 3262 5 allows any offer in a PRACK. The UPDATE then says that the resources are there.
  - {id: sdp.resources, when: QOS, if: {method: PRACK}, field: sdp.audio.curr.local, is: sendrecv, warn: {sdp.audio.curr.local: none}, expected: "curr:qos local sendrecv; a lab's tester may fail any other", follows: sdp.preconditions}
  - {id: sdp.resources, when: QOS, if: {method: [INVITE, UPDATE]}, field: sdp.audio.curr.local, is: sendrecv, derails: true, follows: sdp.preconditions}
  - {id: preconditions.require, when: QOS, unless: [HOLD, RESUME], field: list.Require, has: precondition, follows: invite.precondition-tag}
  - {id: preconditions.supported, when: [QOS, HOLD], field: list.Supported, has: precondition, follows: invite.precondition-tag}
  - {id: preconditions.supported, when: [QOS, RESUME], field: list.Supported, has: precondition, follows: invite.precondition-tag}

  # The cases quote the rule that a stream becomes active with its resources.
  - {id: sdp.two-way-audio, unless: [HOLD, RESUME], if: {sdp.audio.curr.local: sendrecv}, field: sdp.direction, is: sendrecv, warn: {sdp.direction: [sendonly, recvonly]}, clause: TS 24.229 6.1.2}
  - {id: sdp.hold, when: [SDP, HOLD], if: {dialog.direction: [sendrecv, sendonly]}, field: sdp.direction, is: sendonly}
  - {id: sdp.hold, when: [SDP, HOLD], if: {dialog.direction: [recvonly, inactive]}, field: sdp.direction, is: inactive}
  - {id: sdp.hold, when: [SDP, RESUME], if: {dialog.direction: [sendrecv, sendonly]}, field: sdp.direction, is: sendrecv}
  - {id: sdp.hold, when: [SDP, RESUME], if: {dialog.direction: [recvonly, inactive]}, field: sdp.direction, is: [recvonly, sendrecv]}
  - {id: sdp.hold, when: [SDP, STREAM, HOLD], field: sdp.video.direction, is: [sendonly, inactive], follows: sdp.hold}
  - {id: sdp.hold, when: [SDP, STREAM, RESUME], field: sdp.video.direction, is: [sendrecv, recvonly], follows: sdp.hold}

  - {include: mtsi-video, when: [SDP, VIDEO]}
  - {id: sdp.video-profile, when: [VIDEO, STREAM], field: sdp.video.profile, is: RTP/AVPF}
  - {id: sdp.preconditions, when: [QOS, VIDEO, STREAM], field: sdp.video.des.local, is: mandatory sendrecv, follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [QOS, VIDEO, STREAM], field: sdp.video.des.remote, is: [optional sendrecv, mandatory sendrecv], follows: sdp.preconditions}
  - {id: sdp.preconditions, when: [QOS, VIDEO, STREAM], field: sdp.video.curr.remote, is: "${dialog.network-qos}", follows: sdp.preconditions}
  - {id: sdp.video-active, when: [VIDEO, STREAM], unless: [HOLD, RESUME], if: {sdp.video.curr.local: sendrecv}, field: sdp.video.direction, is-not: inactive, follows: sdp.two-way-audio, clause: TS 24.229 6.1.2}
  # The network rings once the audio is ready, so no UPDATE would have to make up for the video.
  - {id: sdp.resources, when: [QOS, VIDEO, STREAM], field: sdp.video.curr.local, is: sendrecv, warn: {method: PRACK, sdp.audio.curr.local: none, sdp.video.curr.local: none}, follows: [sdp.preconditions, sdp.resources]}
