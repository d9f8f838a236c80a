id: aka-bad-mac
title: The registration is challenged with a wrong MAC
reference: TS 24.229 5.1.1.5.3
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, challenge: bad-mac}

preamble:
  - ue: power-on
  - run: attach

steps:
  - {step: "1", expect: REGISTER, conforms: {A.1.1: [A1]}}
  - {step: "2", expect: 401 REGISTER, answers: "1"}
  - step: "3"
    expect: REGISTER
    id: sequence.answer-challenge
    conforms: {A.1.1: [A1, REPORT, MAC]}
  - {step: "4", never: REGISTER, where: {protected: true}, for: 2s, id: register.unprotected}

covers:
  register.mac-failure: It reports the failure with an empty response and no AUTS
  register.unprotected: It makes no security associations for that challenge
  register.new-spi-c: It offers new ones
not-covered:
  - That it answers no third bad challenge in a row
