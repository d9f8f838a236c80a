id: aka-resync
title: The emergency registration is challenged with an SQN that is out of range
reference: TS 24.229 5.1.1.5.3, RFC 3310 3.4
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {emergency: true}, times: 1, challenge: old-sqn}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - ue: dial-emergency
  - run: emergency-pdn
  - {never: INVITE, until: "2", id: sequence.register-first, clause: TS 24.229 5.1.6.8.1}
  - {step: "1", expect: REGISTER, where: [{emergency: true}, {protected: false, initial: true}], conforms: {A.1.1: [A1, A7]}, id: sequence.emergency-register}
  - {step: "2", expect: 401 REGISTER, answers: "1"}
  - {run: C.20, with: {first: REPORT}, checks: [{use: register.auts}]}
  - run: C.22
  - run: C.32

covers:
  register.auts: It reports the SQN with a correct AUTS
  register.unprotected: It makes no security associations for that challenge
  register.new-spi-c: It offers new ones
  register.auth-response: It answers the second challenge correctly
