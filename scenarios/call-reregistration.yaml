# Unlike 19.5.6 it takes seconds, and follows the call to its end.
id: call-reregistration
title: An emergency registration is refreshed and challenged in an answered call
reference: TS 24.229 5.1.1.4.1, 5.1.6.4
requires: {usim: true}

network:
  scscf:
    - {sends: 200 REGISTER, where: {emergency: true}, times: 1, expires: 10s}
    - {sends: 200 REGISTER, where: {emergency: true}, expires: 1200s}
    - {receives: REGISTER, where: {emergency: true}, challenge: always}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - ue: dial-emergency
  - run: emergency-pdn
  - {step: "1", run: C.20}
  - {never: REGISTER, where: {emergency: true}, until: "2", id: sequence.call-before-refresh}
  - {step: "2", run: C.22}
  - {never: BYE, until: "6", id: sequence.call-kept}
  - step: "3"
    expect: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    after: "1"
    not-before: 3.5s
    within: 10s
    id: sequence.refresh-at-half-life
    conforms: {A.1.1: [A2, A7], refresh: []}
  - {step: "4", expect: 401 REGISTER, answers: "3"}
  - run: resync
  - {step: "5", expect: REGISTER, where: {challenged: true}, conforms: {A.1.1: [A2, A7]}, id: sequence.answer-challenge}
  - {step: "6", expect: 200 REGISTER, answers: "5"}
  - run: call-kept
  - run: C.32

covers:
  sequence.refresh-at-half-life: It refreshes 3.5 s to 10 s into a registration of 10 s
  register.new-spi-c: The refresh offers new security associations
  register.auth-response: It answers each challenge correctly
  dialog.newest-security-association: The BYE takes the new security associations
  sec-agree.verify: It repeats the new Security-Server
