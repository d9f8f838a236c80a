id: "8.12"
title: User initiated re-registration using GIBA
reference: TS 34.229-1 8.12
edition: V17.0.0
applies: {giba: true, sec-agree: false}
requires: {usim: true, sec-agree: false}
shown-by: {sec-agree: register.no-security-client}

# Each limit has 2 s for the way there and back.
parameters:
  second-expiry: 1200s
  second-refresh: 602s
  third-expiry: 1800s
  third-refresh: 1202s

network:
  scscf:
    - {receives: REGISTER, challenge: none}
    - {sends: 200 REGISTER, where: &binds {request.header.Contact: "*"}, times: 1, expires: 120s}
    - {sends: 200 REGISTER, where: *binds, times: 1, expires: $second-expiry}
    - {sends: 200 REGISTER, where: *binds, times: 1, expires: $third-expiry}

preamble:
  - ue: power-on
  - run: attach

steps:
  - run: unasked
  - {run: giba-registration, as: {4: "1", 5: "2", 6: "3", 7: "4", 8: "5", 9: "6"}}
  - step: "7"
    expect: REGISTER
    where: &refresh {emergency: false, deregisters: false, header.Contact: "*"}
    after: "2"
    within: 62s
    id: sequence.refresh-in-time
    clause: &timing TS 24.229 5.1.1.4.1
    conforms: &rows {A.1.1: [A3]}
    checks: &due
      - {id: register.refresh-due, field: registration.due, is: true, warn: true, expected: at least a third of the granted time has passed, clause: *timing}
  - {step: "8", expect: 200 REGISTER, answers: "7"}
  - {step: "9", expect: REGISTER, where: *refresh, within: $second-refresh, id: sequence.refresh-in-time, clause: *timing, conforms: *rows, checks: *due}
  - {step: "10", expect: 200 REGISTER, answers: "9"}
  - {step: "11", expect: REGISTER, where: *refresh, within: $third-refresh, id: sequence.long-refresh-in-time, clause: *timing, conforms: *rows, checks: *due}
  - {step: "12", expect: 200 REGISTER, answers: "11"}

covers:
  sequence.refresh-in-time: It refreshes by half of a granted 120 s, and of 1200 s
  sequence.long-refresh-in-time: It refreshes 600 s before the end of a granted 1800 s
  register.refresh-due: It times each refresh by the expiry of the last 200
