# A UE that has asked for the release by itself has had the same two messages.
procedure: 5gs-session-release
title: The network releases the emergency PDU session
description: >-
  The network releases the emergency PDU session and the UE accepts that, unless it has de-registered.
clause: TS 24.501 6.3.3
label: 5GS
steps:
  - 5gc: release emergency
  - {expect: PDU SESSION RELEASE COMMAND, where: {pdn: emergency}, overlaps: true, unless: {detached: true}, id: 5gs.session-release}
  - {expect: PDU SESSION RELEASE COMPLETE, where: {pdn: emergency}, conforms: nas, overlaps: true, unless: {detached: true}, id: 5gs.session-release}
