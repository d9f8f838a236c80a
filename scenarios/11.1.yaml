id: "11.1"
title: Network-initiated deregistration
reference: TS 34.229-1 11.1
edition: V17.0.0
requires: {usim: true}

parameters:
  after-rejection: 60s

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: C.5
  - {step: "1", scscf: terminate rejected}
  - {step: "1", expect: NOTIFY, where: {body: '*event="rejected"*'}}
  - {never: REGISTER, where: {deregisters: false}, until: "2", id: sequence.stays-deregistered, clause: &rejected TS 24.229 5.1.1.7}
  - {step: "2", expect: 200 NOTIFY, answers: "1", conforms: A.3.1, id: sequence.notify-answered}
  - {never: REGISTER, for: $after-rejection, id: sequence.stays-deregistered, clause: *rejected}

covers:
  sequence.notify-answered: It answers the NOTIFY with 200
  response.security-association: That answer takes the security associations in use
  sequence.stays-deregistered: It does not register before that answer, and sends no REGISTER for a minute after it
not-covered:
  - Whether it deletes its security associations
