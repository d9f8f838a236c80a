# Without this pause a dropped call would look like the release that follows.
procedure: call-kept
title: The UE keeps its call, and its audio if it has sent any
description: The UE sends no BYE for 2 s. A UE that has sent audio has to be still sending it afterwards.
clause: RFC 3261 15
label: call
steps:
  - {never: BYE, where: {dialog.forked: false}, for: 2s, id: sequence.call-kept}
  - {expect: RTP, layer: rtp, not-before: 0s, within: 1600ms, overlaps: true, id: media.continues, checks: [{use: media.payload-type}]}
