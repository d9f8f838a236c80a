id: "18.2a"
title: Mobile Terminating Concatenated SMS
reference: TS 34.229-1 18.2a
edition: V17.0.0
applies: {smsip: true, sms-concatenation: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: unasked
  - scscf: >-
      sms This text is too long for one short message, so it has to travel in three parts. Each part has a header
      with a reference that all three share, the count of the parts, and its own number. The receiver puts them
      together again in the order of these numbers, and shows them to its user as one text. This last sentence
      reaches into the third part.
  - {run: sms-delivery, as: {1: "1", 2: "2", 3: "3", 4: "4"}}
  - {run: sms-delivery, as: {1: "5", 2: "6", 3: "7", 4: "8"}}
  - {run: sms-delivery, as: {1: "9", 2: "10", 3: "11", 4: "12"}}

covers:
  sequence.sms-answered: "Purpose 1: it answers each MESSAGE with 200"
  sequence.delivery-report: "Purpose 1: it sends a delivery report for each part"
  sms.report-uri: "Purpose 2: the report goes to the message's P-Asserted-Identity"
  sms.in-reply-to: "Purpose 2: its In-Reply-To names the message"
  sms.rp-ack: "Purpose 3: its body is an RP-ACK"
  sms.deliver-report: "Purpose 3: that holds an SMS-DELIVER-REPORT"
not-covered:
  - Whether the parts are put together, and the user is shown the text
