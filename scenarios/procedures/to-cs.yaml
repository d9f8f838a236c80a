# C.46 and C.30 may run beside the CS call and its clearing, so no step can wait for them.
procedure: to-cs
title: What holds to the end of a test case in which the UE moves to CS
description: >-
  This is no-strays for a UE that moves to CS. The UE may also refresh or end its IMS registration, and those messages
  are checked.
clause: TS 34.229-1 19.1.3
label: all
steps:
  - {run: no-strays, with: {to-cs: true, calls-layer: nas}}
  - {never: SETUP, id: cs.no-other-call}
  # no-strays has the rows of C.46, and these are those of C.30.
  - {whenever: SUBSCRIBE, where: {unsubscribes: true, list.Event: reg}, conforms: {A.1.4: [DIALOG, END]}}
  - {whenever: REGISTER, where: {emergency: false, deregisters: true}, conforms: {A.1.1: [A2, A17, END]}}
