id: "18.1a"
title: Mobile Originating Concatenated SMS
reference: TS 34.229-1 18.1a
edition: V17.0.0
applies: {smsip: true, sms-concatenation: true}
requires: {usim: true}
parameters:
  long-sms: >-
    sms +15550100199 This text is too long for one short message, so it has to travel in three parts. Each part
    has a header with a reference that all three share, the count of the parts, and its own number. The receiver
    puts them together again in the order of these numbers, and shows them to its user as one text. This last
    sentence reaches into the third part.
  long-sms-ucs2: >-
    sms +15550100199 This text is too long for one short message, so it has to travel in three parts. It is short
    enough for that in UCS-2, and this last sentence reaches into the third part.

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {receives: MESSAGE, where: {sms.type: SMS-SUBMIT}, status-report: false}
    # The delay shows a UE that sends a part without waiting for the report on the one before.
    - {sends: MESSAGE, delay: 300ms}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: unasked
  - {step: "0", ue: $long-sms}
  # The UE chooses the alphabet, and the tester the length that makes three parts in it.
  - optional:
      - {step: 0A, expect: MESSAGE, where: {sms.alphabet: ucs2, sms.parts: 6}}
      - {step: 0B, expect: MESSAGE, where: {sms.part: 6}, id: sequence.sms-next-part}
      - {step: 0C, expect: MESSAGE, from: network, where: {sms.report: SMS-SUBMIT-REPORT}}
      - {step: 0D, expect: 200 MESSAGE, from: ue, answers: 0C, id: sequence.submit-report-answered}
      - {step: 0E, ue: $long-sms-ucs2}
  - run: sms-submission
    as: {1: "1", 2: "2", 3: "3", 4: "4"}
    checks:
      - {id: sms.concatenation, if: &submit {sms.type: SMS-SUBMIT}, field: sms.header, matches: "0003??0301", follows: sms.concatenation, expected: "a header of only element 00, for part 1 of 3"}
      - {id: sms.as-ordered, if: *submit, field: sms.number, is: &number ["+15550100199", "15550100199", "5550100199"], warn: true}
  - run: sms-submission
    as: {1: "5", 2: "6", 3: "7", 4: "8"}
    with: {id: sequence.sms-next-part}
    checks:
      - {id: sms.concatenation, if: *submit, field: sms.header, matches: "0003??0302", follows: sms.concatenation, expected: "a header of only element 00, for part 2 of 3"}
      - {id: sms.parts-reference, if: {sms.part: "*"}, field: sms.parts-reference, is: "${sms.previous.parts-reference}", follows: [sms.concatenation, sms.parts-reference]}
      - {id: sms.message-reference, if: *submit, field: sms.reference, is: "${sms.next-reference}", follows: sms.message-reference}
      - {id: sms.as-ordered, if: *submit, field: sms.number, is: *number, warn: true}
  - run: sms-submission
    as: {1: "9", 2: "10", 3: "11", 4: "12"}
    with: {id: sequence.sms-next-part}
    checks:
      - {id: sms.concatenation, if: *submit, field: sms.header, matches: "0003??0303", follows: sms.concatenation, expected: "a header of only element 00, for part 3 of 3"}
      - {id: sms.parts-reference, if: {sms.part: "*"}, field: sms.parts-reference, is: "${sms.previous.parts-reference}", follows: [sms.concatenation, sms.parts-reference]}
      - {id: sms.message-reference, if: *submit, field: sms.reference, is: "${sms.next-reference}", follows: sms.message-reference}
      - {id: sms.as-ordered, if: *submit, field: sms.number, is: *number, warn: true}
      - {id: sms.as-ordered, if: {sms.whole-text: "*"}, field: sms.whole-text, matches: "This text is too long*into the third part.", warn: true}

covers:
  sms.concatenation: "Purpose 1: each part has the header of its place among three"
  sms.parts-reference: "Purpose 1: the parts share their reference"
  sms.message-reference: "Purpose 1: TP-MR goes up by one with each part"
  sequence.sms-next-part: "Purpose 1: it sends all three parts"
  sms.one-at-a-time: Each part waits for the report on the one before
  sequence.submit-report-answered: It answers each submit report with 200
not-covered:
  - Whether the service centre is the one on the card
