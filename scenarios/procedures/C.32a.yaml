procedure: C.32a
title: Release by the UE of an unregistered emergency call
clause: TS 34.229-1 C.32a
steps:
  - {step: "1", ue: hangup}
  - {step: "2", expect: BYE, where: {dialog.forked: false}, conforms: {A.2.8: [A6]}, id: sequence.bye}
  - {step: "3", expect: 200 BYE, answers: "2", overlaps: true}
  - {step: "6", expect: PDN DISCONNECT REQUEST, where: {pdn: emergency}, optional: true, within: 1s, overlaps: true, id: eps.bearer-release}
  - epc: release emergency
  - {step: "7", run: bearer-release, with: {default: true}}
