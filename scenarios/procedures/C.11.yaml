# The UE has to have its bearer before step 7, so scscf needs the rule
# {sends: UPDATE, hold: {until: "6A"}, delay: 500ms}, and the scenario `as: {6A: "6A"}`.
procedure: C.11
title: MTSI speech call to the UE, with preconditions
clause: TS 34.229-1 C.11
parameters:
  call: call mtsi
  answer: []    # conditions of mtsi-answer
steps:
  - {never: [180 INVITE, 200 INVITE], from: ue, until: "7", id: sequence.no-early-alerting, clause: "RFC 3312 6, TS 34.229-1 C.11"}
  - {run: mtsi-progress, with: {call: $call, answer: $answer}, as: {1: "1", 4: "4", 5: "5", 6: "6", 6A: "6A"}}
  - {step: "7", expect: UPDATE, from: network}
  - {step: "8", expect: 200 UPDATE, from: ue, answers: "7", conforms: {mtsi-answer: [$answer, RESERVED], A.3.1: [A2]}, overlaps: true, id: sequence.update-answered}
  - {run: mtsi-answering, as: {9: "9", 10: "10", 11: "11", 11A: "11A", 12: "12", 13: "13", 14: "14", 15: "15"}}
