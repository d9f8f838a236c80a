id: "18.2"
title: Mobile Terminating SMS
reference: TS 34.229-1 18.2
edition: V17.0.0
applies: {smsip: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: unasked
  - scscf: sms Test message
  - {run: sms-delivery, as: {1: "1", 2: "2", 3: "3", 4: "4"}}

covers:
  sequence.sms-answered: "Purpose 1: it answers the MESSAGE with 200"
  sequence.delivery-report: "Purpose 1: it sends a delivery report for it"
  sms.report-uri: "Purpose 2: the report goes to the message's P-Asserted-Identity"
  sms.in-reply-to: "Purpose 2: its In-Reply-To names the message"
  sms.rp-ack: "Purpose 3: its body is an RP-ACK"
  sms.deliver-report: "Purpose 3: that holds an SMS-DELIVER-REPORT"
not-covered:
  - Whether the user is shown the text
