procedure: C.32
title: Release by the UE
description: The user hangs up, the UE sends BYE, and the network takes the call's bearer down.
clause: TS 34.229-1 C.32
parameters:
  bye: []
  release: bearer-release
meanings:
  bye: The conditions of A.2.8 for the BYE
  release: The procedure that ends the bearer or the voice flow of the call
steps:
  - {step: "1", ue: hangup}
  - {step: "2", expect: BYE, where: {dialog.forked: false}, conforms: {A.2.8: [$bye]}, id: sequence.bye}
  - {step: "3", expect: 200 BYE, answers: "2", overlaps: true}
  - {step: "4", run: $release}
