id: call-refresh
title: An emergency registration is refreshed in an answered call, with no challenge
reference: TS 24.229 5.1.1.4.1, 5.1.6.4
requires: {usim: true}

network:
  scscf:
    - {sends: 200 REGISTER, where: {emergency: true}, times: 1, expires: 10s}
    - {sends: 200 REGISTER, where: {emergency: true}, expires: 1200s}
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
  - {never: BYE, until: "4", id: sequence.call-kept}
  - step: "3"
    expect: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    after: "1"
    not-before: 3.5s
    within: 6.5s
    id: sequence.refresh-at-half-life
    conforms: {A.1.1: [A2, A7], refresh: []}
  - {step: "4", expect: 200 REGISTER, answers: "3"}
  - run: call-kept
  - run: C.32

covers:
  sequence.refresh-at-half-life: It refreshes 3.5 s to 6.5 s into a registration of 10 s
  register.contact-sos: The refresh is one of the emergency registration
  dialog.security-association: It stays on its security associations, since no challenge agreed to new ones
