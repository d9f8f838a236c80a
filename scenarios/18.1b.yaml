id: "18.1b"
title: Mobile Originating SMS / RP-ERROR
reference: TS 34.229-1 18.1b
edition: V17.0.0
applies: {smsip: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    # Network out of order.
    - {receives: MESSAGE, where: {sms.type: SMS-SUBMIT}, rp-error: 38}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: unasked
  - ue: sms +15550100199 Test message
  - run: sms-submission
    with: {report: {sms.type: RP-ERROR}}
    as: {1: "1", 2: "2", 3: "3", 4: "4"}
    checks:
      # The table takes any number and any text.
      - {id: sms.as-ordered, if: {sms.type: SMS-SUBMIT}, field: sms.number, is: ["+15550100199", "15550100199", "5550100199"], warn: true}
      - {id: sms.as-ordered, if: {sms.text: "*"}, field: sms.text, is: Test message, warn: true}

covers:
  sequence.sms-submitted: "Purpose 1: it sends a MESSAGE"
  sms.content-type: "Purpose 1: that has the type of SMS over IP"
  sms.encoding: "Purpose 1: its RP-DATA and SMS-SUBMIT can be read"
  sms.to: "Purpose 1: its To is the service centre of its Request-URI"
  sequence.submit-report-answered: "Purpose 2: it answers the MESSAGE that has the RP-ERROR with 200"
not-covered:
  - Whether the service centre is the one on the card
  - What the user is told of the error
