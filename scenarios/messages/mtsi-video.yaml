message: mtsi-video
title: The video stream of every SDP of the UE in an MTSI video call
clause: TS 34.229-1 C.25, C.26
conditions:
  STREAM: {means: The SDP has a video stream whose port is not 0, implied-if: {sdp.media: video}}
rows:
  - {id: sdp.video, field: sdp.media, has: video, expected: it has a video stream with a port}
  - {id: sdp.video-bandwidth, when: STREAM, field: sdp.video.b.AS, above: 0, expected: the video has b=AS}
  - {id: sdp.video-bandwidth, when: STREAM, field: sdp.video.b.RS, above: -1, expected: the video has b=RS, follows: sdp.video-bandwidth}
  - {id: sdp.video-bandwidth, when: STREAM, field: sdp.video.b.RR, above: -1, expected: the video has b=RR, follows: sdp.video-bandwidth}
  - {id: sdp.video-codec, when: STREAM, field: sdp.video.codecs, has: H264/90000}
  - {id: sdp.video-codec, if: {sdp.video.codecs: H264/90000}, field: sdp.video.fmtp.H264.profile-level-id, matches: "??????", expected: H.264 has a profile-level-id}
