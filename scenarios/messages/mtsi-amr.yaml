message: mtsi-amr
title: AMR-WB and AMR in the first offer of an MTSI call
clause: TS 34.229-1 C.21 step 2
conditions:
  WB: {means: The offer has AMR-WB, implied-if: {sdp.audio.codecs: AMR-WB/16000}}
  NB: {means: The offer has narrowband AMR, implied-if: {sdp.audio.codecs: AMR/8000}}
rows:
  - {id: sdp.codecs, field: sdp.audio.codecs, has: [AMR-WB/16000, AMR/8000], refused: true}
  - {id: sdp.codec-parameters, when: WB, field: sdp.audio.fmtp.AMR-WB.mode-change-capability, is: 2}
  - {id: sdp.codec-parameters, when: WB, field: sdp.audio.fmtp.AMR-WB.max-red, near: 110, by: 110, expected: AMR-WB has a max-red from 0 to 220, follows: sdp.codec-parameters}
  - {id: sdp.codec-parameters, when: NB, field: sdp.audio.fmtp.AMR.mode-change-capability, is: 2, follows: sdp.codec-parameters}
  - {id: sdp.codec-parameters, when: NB, field: sdp.audio.fmtp.AMR.max-red, near: 110, by: 110, expected: AMR has a max-red from 0 to 220, follows: sdp.codec-parameters}
  - {id: sdp.telephone-event, field: sdp.audio.codecs, has: [telephone-event/16000, telephone-event/8000], follows: sdp.codecs}
  - {id: sdp.telephone-event, field: sdp.audio.fmtp.telephone-event/16000, present: true, expected: telephone-event/16000 has an a=fmtp line, follows: &events [sdp.codecs, sdp.telephone-event]}
  - {id: sdp.telephone-event, field: sdp.audio.fmtp.telephone-event/8000, present: true, expected: telephone-event/8000 has an a=fmtp line, follows: *events}
  - {id: sdp.packet-time, field: sdp.audio.a.ptime, is: 20}
  - {id: sdp.packet-time, field: sdp.audio.a.maxptime, is: 240, follows: sdp.packet-time}
