procedure: preconditions
title: The reliable 183 of a call with preconditions, if the network takes them up
description: >-
  If the network sends a reliable 183, the UE acknowledges it with PRACK. It may then send an UPDATE to say that it
  has its resources.
clause: TS 34.229-1 C.21
label: QoS
steps:
  - optional:
      - {expect: 183 INVITE, where: {header.RSeq: "*"}}
      - {step: prack, expect: PRACK, conforms: A.2.4, id: sequence.prack}
      - {expect: 200 PRACK, answers: prack}
      # A UE whose resources are ready says so in its INVITE or its PRACK.
      - optional:
          - {step: update, expect: UPDATE, conforms: A.2.5}
          - {expect: 200 UPDATE, answers: update}
