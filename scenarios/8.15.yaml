id: "8.15"
title: Refresh for ISIM parameters
reference: TS 34.229-1 8.15
edition: V17.0.0
applies: {card-refresh: true}
requires: {usim: true, sec-agree: true}

# A person who has to operate the card needs longer.
parameters:
  after-refresh: 10s

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: unasked
  - {step: "1", ue: refresh-card}
  - never: REGISTER
    where: [{deregisters: true}, {emergency: false, protected: false}]
    for: $after-refresh
    id: sequence.registration-kept
    clause: TS 24.229 C.4
  - {step: "2", scscf: terminate deactivated}
  - {step: "2", expect: NOTIFY, where: {body: '*event="deactivated"*'}}
  - {step: "3", expect: 200 NOTIFY, answers: "2", conforms: A.3.1, id: sequence.notify-answered, overlaps: true}
  - step: "4"
    run: initial-registration
    with: {conditions: REFRESHED, id: sequence.register-again}

covers:
  sequence.registration-kept: It keeps its registration until the network ends it
  sequence.register-again: It then registers again
  register.refreshed-card: It does so with the new domain and identities
not-covered:
  - The REFRESH itself, which passes between the card and the UE
