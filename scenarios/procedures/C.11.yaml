procedure: C.11
title: MTSI speech call to the UE, with preconditions
description: >-
  The network calls the UE, which answers the offer in a 183 and rings only once both ends have their resources. The
  user answers, and the network hangs up. So that the UE has its bearer before step 7, the scenario has to give scscf
  the rule {sends: UPDATE, hold: {until: "6A"}, delay: 500ms}, and run this with as: {6A: "6A"}.
clause: TS 34.229-1 C.11
parameters:
  call: call mtsi
  answer: []
meanings:
  call: The action by which the S-CSCF calls, which chooses its offer
  answer: The conditions of mtsi-answer for the UE's answers
steps:
  - {never: [180 INVITE, 200 INVITE], from: ue, until: "7", id: sequence.no-early-alerting, clause: "RFC 3312 6, TS 34.229-1 C.11"}
  - {run: mtsi-progress, with: {call: $call, answer: $answer}, as: {1: "1", 4: "4", 5: "5", 6: "6", 6A: "6A"}}
  - {step: "7", expect: UPDATE, from: network}
  - {step: "8", expect: 200 UPDATE, from: ue, answers: "7", conforms: {mtsi-answer: [$answer, RESERVED], A.3.1: [A2]}, overlaps: true, id: sequence.update-answered}
  - {run: mtsi-answering, as: {9: "9", 10: "10", 11: "11", 11A: "11A", 12: "12", 13: "13", 14: "14", 15: "15"}}
