procedure: C.32a
title: Release by the UE of an unregistered emergency call
description: >-
  The user hangs up, and the UE sends its BYE unprotected. The network then releases the emergency PDN, if the UE has
  not asked for that itself.
clause: TS 34.229-1 C.32a
steps:
  - {step: "1", ue: hangup}
  - {step: "2", expect: BYE, where: {dialog.forked: false}, conforms: {A.2.8: [A6]}, id: sequence.bye}
  - {step: "3", expect: 200 BYE, answers: "2", overlaps: true}
  - {step: "6", expect: [PDN DISCONNECT REQUEST, PDU SESSION RELEASE REQUEST], where: {pdn: emergency}, optional: true, within: 1s, overlaps: true, id: eps.bearer-release}
  - epc: release emergency
  - {step: "7", run: bearer-release, with: {default: true}}
