# A UE that de-registers, or releases the session, does not answer the command (TS 24.501 6.3.2.6).
procedure: 5gs-voice-flow-release
title: The end of a voice flow, whose PDU session stays
description: >-
  The network removes the QoS flow of a call that has ended, and the UE accepts that.
clause: TS 24.501 6.3.2
label: 5GS
steps:
  - {expect: PDU SESSION MODIFICATION COMMAND, where: {releases: true}, overlaps: true, unless: &gone [{detached: true}, {keeps-session: false}], id: 5gs.voice-flow-release}
  - {expect: PDU SESSION MODIFICATION COMPLETE, where: {releases: true}, conforms: nas, overlaps: true, unless: *gone, id: 5gs.voice-flow-release}
