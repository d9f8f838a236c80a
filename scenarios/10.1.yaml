id: "10.1"
title: Invalid Behaviour - 503 Service Unavailable
reference: TS 34.229-1 10.1
edition: V17.0.0
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - {receives: SUBSCRIBE, where: &reg {list.Event: reg}, times: 1, respond: {status: 503, headers: {Retry-After: "60"}}}

preamble:
  - ue: power-on
  - run: any-registration

steps:
  - run: unasked
  - {step: "1", expect: SUBSCRIBE, where: *reg, conforms: {A.1.4: [TESTED]}, id: sequence.subscribe}
  - {step: "2", expect: 503 SUBSCRIBE, answers: "1"}
  - {step: "3", never: SUBSCRIBE, where: *reg, for: 60s, tolerance: 200ms, id: sequence.retry-after, clause: TS 24.229 5.1.2.2}
  - run: reg-subscription
    as: {8: "4", 9: "5", 10: "5", 11: "5"}
    with: {conditions: TESTED, id: sequence.subscribe-again, answer-id: sequence.notify-answered}
    checks:
      - {id: subscribe.new-call-id, field: call-id, is-not: "${subscription.call-id}"}

covers:
  sequence.retry-after: It does not subscribe again for as long as Retry-After says
  sequence.subscribe-again: It then does
  subscribe.new-call-id: That SUBSCRIBE has a new Call-ID
