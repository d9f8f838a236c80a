message: mtsi-sdp
title: What every SDP of the UE has in an MTSI call
clause: TS 34.229-1 C.11, C.21, TS 26.114 6.2.5, 7.3.1
rows:
  - {id: sdp.session-bandwidth, field: sdp.session.b.AS, above: 0, expected: the session has b=AS}
  # Media security goes with RTP/SAVP, though the table keeps RTP/AVP beside its attributes.
  - {id: sdp.profile, field: sdp.audio.profile, is: RTP/AVP, warn: {sdp.audio.profile: RTP/SAVP, sdp.audio.a.3ge2ae: requested}}
  - {id: sdp.bandwidth, field: sdp.audio.b.AS, above: 0, expected: the audio has b=AS}
  - {id: sdp.rtcp-bandwidth, field: sdp.audio.b.RS, above: -1, expected: the audio has b=RS}
  - {id: sdp.rtcp-bandwidth, field: sdp.audio.b.RR, above: -1, expected: the audio has b=RR, follows: sdp.rtcp-bandwidth}
