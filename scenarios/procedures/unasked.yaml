procedure: unasked
title: What a registered UE may send at any time is held to its rows, from here to the end
description: >-
  Until the scenario ends, each PUBLISH and each refresh of the registration or the subscription is checked against
  its default message. None is required.
clause: TS 34.229-1 annex A
label: all
steps:
  - run: C.5
  - {whenever: SUBSCRIBE, where: {subscription: true, unsubscribes: false}, conforms: {A.1.4: [DIALOG]}}
  - whenever: REGISTER
    where: {emergency: false, protected: true, deregisters: false, auth.response: "?*", header.Contact: "*"}
    conforms: {A.1.1: [A2]}
