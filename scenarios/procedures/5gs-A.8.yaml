procedure: 5gs-A.8
title: Release of an emergency call by the network over 5GS
description: >-
  The call lasts for 1 s. Then the PSAP hangs up, the UE answers its BYE, and the network takes the call's voice flow down.
clause: TS 34.229-5 A.8
steps:
  - {step: "0", never: BYE, where: {dialog: emergency, dialog.forked: false}, for: 1s, id: sequence.call-kept}
  - {step: "1", psap: hangup}
  - {step: "1", expect: BYE, from: network}
  - {step: "2", expect: 200 BYE, from: ue, answers: "1", conforms: {A.3.1: [A22]}, overlaps: true, id: sequence.bye-answered}
  - run: 5gs-voice-flow-release
