procedure: C.46
title: Re-registration
description: >-
  The UE refreshes its normal registration over its security associations, and gets 200 without a challenge.
clause: TS 34.229-1 C.46
steps:
  # A REGISTER without Contact only asks what is bound.
  - step: "1"
    expect: REGISTER
    where: {emergency: false, deregisters: false, header.Contact: "*"}
    conforms: {A.1.1: [A2]}
  - {step: "2", expect: 200 REGISTER, answers: "1"}
