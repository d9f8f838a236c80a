id: "8.2"
title: User Initiated Re-Registration
reference: TS 34.229-1 8.2
edition: V17.0.0
requires: {usim: true, sec-agree: true}
shown-by: {sec-agree: register.ims-security}

# Each limit has 2 s for the way there and back.
parameters:
  second-expiry: 1200s
  second-refresh: 602s
  third-expiry: 1800s
  third-refresh: 1202s

network:
  scscf:
    - {sends: 200 REGISTER, where: &binds {request.header.Contact: "*"}, times: 1, expires: 120s}
    - {sends: 200 REGISTER, where: *binds, times: 1, expires: $second-expiry}
    - {sends: 200 REGISTER, where: *binds, times: 1, expires: $third-expiry}

preamble:
  - ue: power-on
  - run: attach

steps:
  - run: unasked
  - run: initial-registration
    as: {4: "1", 5: "2", 6: "3", 7: "4", 8: "5", 9: "6", 10: "7", 11: "8"}
  - step: "9"
    expect: REGISTER
    where: &refresh {emergency: false, deregisters: false, header.Contact: "*"}
    after: "4"
    within: 62s
    id: sequence.refresh-in-time
    clause: &timing TS 24.229 5.1.1.4.1
    conforms: &rows {A.1.1: [A2, A17], refresh: []}
    checks: &due
      - {id: register.refresh-due, field: registration.due, is: true, warn: true, expected: at least a third of the granted time has passed, clause: *timing}
  - {step: "10", expect: 200 REGISTER, answers: "9"}
  - {step: "11", expect: REGISTER, where: *refresh, within: $second-refresh, id: sequence.refresh-in-time, clause: *timing, conforms: *rows, checks: *due}
  - {step: "12", expect: 200 REGISTER, answers: "11"}
  - {step: "13", expect: REGISTER, where: *refresh, within: $third-refresh, id: sequence.long-refresh-in-time, clause: *timing, conforms: *rows, checks: *due}
  - {step: "14", expect: 200 REGISTER, answers: "13"}

covers:
  sequence.refresh-in-time: It refreshes by half of a granted 120 s, and of 1200 s
  sequence.long-refresh-in-time: It refreshes 600 s before the end of a granted 1800 s
  register.refresh-due: It times each refresh by the expiry of the last 200
  register.same-identity: Each refresh has the identity that it registered
  register.security-association: It takes the security associations in use
  sec-agree.verify: It has the headers of a protected REGISTER, such as Security-Verify
  register.new-spi-c: It offers new security associations
not-covered:
  - Whether it stores the P-Associated-URI of each 200, which a refresh does not show
