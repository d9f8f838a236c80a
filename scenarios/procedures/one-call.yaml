procedure: one-call
title: What a test case of one ordinary call leaves no room for, from here to its end
description: >-
  Until the scenario ends, the UE makes no further call. Whatever else it sends is checked against its default
  message.
clause: TS 34.229-1 12
label: all
steps:
  - {never: INVITE, where: {dialog: none}, id: sequence.no-other-call}
  - run: unasked
  # What the UE may send in a call unasked is held to its rows all the same.
  - {whenever: INVITE, where: &in-call {dialog: [ordinary, callback]}, conforms: in-dialog, checks: [{use: sdp.offer, if: {dialog.sdp: offer}}]}
  - {whenever: INFO, where: *in-call, conforms: in-dialog}
  - {whenever: PRACK, where: *in-call, conforms: A.2.4}
  - {whenever: UPDATE, where: *in-call, conforms: A.2.5}
