procedure: 5gs-voice-flow
title: The QoS flow for voice, set up beside a call
description: >-
  The network adds a QoS flow for the call's audio, and the UE accepts it while the SIP messages go on.
clause: TS 38.508-1 4.9.11, TS 24.501 6.3.2
label: 5GS
steps:
  - {step: "11", expect: PDU SESSION MODIFICATION COMMAND, where: {releases: false}, overlaps: true, id: 5gs.voice-flow}
  - {step: "13", expect: PDU SESSION MODIFICATION COMPLETE, where: {releases: false}, conforms: nas, overlaps: true, id: 5gs.voice-flow}
