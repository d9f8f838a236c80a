id: "11.2"
title: Network initiated re-authentication
reference: TS 34.229-1 11.2
edition: V17.0.0
requires: {usim: true, sec-agree: true}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: unasked
  - {step: "1", scscf: reauthenticate}
  - {step: "1", expect: NOTIFY, where: {body: '*event="shortened"*'}}
  - {step: "2", expect: 200 NOTIFY, answers: "1", conforms: A.3.1, id: sequence.notify-answered, overlaps: true}
  # Half of the 60 s that are left, and 2 s for the way there and back.
  - step: "3"
    expect: REGISTER
    where: {emergency: false, deregisters: false, header.Contact: "*"}
    after: "1"
    within: 32s
    id: sequence.refresh-in-time
    clause: TS 24.229 5.1.1.5A, 5.1.1.4.1
    conforms: {A.1.1: [A2], refresh: []}
  - {step: "4", expect: 401 REGISTER, answers: "3"}
  - run: resync
  - {step: "5", expect: REGISTER, where: {emergency: false}, conforms: {A.1.1: [A2]}, id: sequence.answer-challenge}
  - {step: "6", expect: 200 REGISTER, answers: "5"}

covers:
  sequence.notify-answered: It answers the NOTIFY with 200
  sequence.refresh-in-time: It takes the shortened expiry, and refreshes by half of it
  register.security-association: The refresh takes the security associations in use, and the answer to the challenge the new ones
  register.new-spi-c: The refresh offers new ones
