procedure: reg-subscription
title: The subscription to the reg event, and its first NOTIFY
description: >-
  The UE subscribes to the state of its own registration, and answers the NOTIFY. It may begin its next procedure
  meanwhile.
clause: TS 34.229-1 C.2
registers: normal
parameters:
  conditions: []
  id: sequence.expected
  answer-id: sequence.expected
  answer: []
meanings:
  conditions: The conditions of A.1.4 for the SUBSCRIBE
  id: The check that fails if the SUBSCRIBE is missing
  answer-id: The check that fails if the NOTIFY is not answered
  answer: The conditions of A.3.1 for the answer to the NOTIFY
steps:
  # A UE that runs ahead may start its next procedure before these are done.
  - {step: "8", expect: SUBSCRIBE, where: {list.Event: reg}, conforms: {A.1.4: $conditions}, id: $id, overlaps: true}
  - {step: "9", expect: 200 SUBSCRIBE, answers: "8", overlaps: true}
  - {step: "10", expect: NOTIFY, overlaps: true}
  - {step: "11", expect: 200 NOTIFY, conforms: {A.3.1: [$answer]}, id: $answer-id, overlaps: true}
