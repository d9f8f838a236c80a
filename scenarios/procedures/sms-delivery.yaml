procedure: sms-delivery
title: The UE gets one short message or status report, and reports its delivery
description: >-
  The network sends a MESSAGE with an SMS. The UE answers it with 200, and then sends its delivery report in a MESSAGE
  of its own.
clause: TS 24.341 5.3.2.3, TS 34.229-1 18.2
parameters:
  type: SMS-DELIVER
  rows: A.7.2
meanings:
  type: The kind of message that the network sends
  rows: The default message against which the delivery report is checked
steps:
  # A UE that has not registered for SMS is sent none, which is INCONC.
  - {step: "1", expect: MESSAGE, from: network, where: {sms.type: $type}, warn: true}
  - {step: "2", expect: 200 MESSAGE, from: ue, answers: "1", conforms: A.3.1, overlaps: true, id: sequence.sms-answered}
  # An RP-SMMA may come at any time.
  - step: "3"
    expect: MESSAGE
    where: [{sms.type: [SMS-SUBMIT, SMS-COMMAND, RP-ACK, RP-ERROR, malformed]}, {body.sms: false}]
    conforms: $rows
    id: sequence.delivery-report
  - {step: "4", expect: 202 MESSAGE, from: network, answers: "3"}
