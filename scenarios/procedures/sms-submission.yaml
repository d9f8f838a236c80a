procedure: sms-submission
title: The UE submits one short message, and gets its report
description: >-
  The UE sends an SMS in a MESSAGE, and sends no other before the network has reported on it. It answers that report
  with 200.
clause: TS 24.341 5.3.1.2, TS 34.229-1 18.1
parameters:
  report: {sms.report: SMS-SUBMIT-REPORT}
  id: sequence.sms-submitted
meanings:
  report: The fields that the network's report has to have
  id: The check that fails if the UE sends no MESSAGE
steps:
  # An RP-SMMA may come at any time.
  - step: "1"
    expect: MESSAGE
    where: &no-smma [{sms.type: [SMS-SUBMIT, SMS-COMMAND, RP-ACK, RP-ERROR, malformed]}, {body.sms: false}]
    conforms: A.7.3
    id: $id
  - {step: "3", never: MESSAGE, where: *no-smma, until: "3", id: sms.one-at-a-time, clause: "TS 24.011 6.2, TS 34.229-1 18.1a"}
  - {step: "2", expect: 202 MESSAGE, from: network, answers: "1"}
  - {step: "3", expect: MESSAGE, from: network, where: $report}
  - {step: "4", expect: 200 MESSAGE, from: ue, answers: "3", conforms: A.3.1, overlaps: true, id: sequence.submit-report-answered}
