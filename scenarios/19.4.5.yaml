id: 19.4.5
title: Emergency call without emergency registration / credentials not accepted
reference: TS 34.229-1 19.4.5
edition: before V17.0.0
requires: {usim: true}

network:
  pcscf:
    - {receives: REGISTER, after: "17", drop: true}
    # The challenge is valid and the response may be right; it is refused all the same.
    - receives: REGISTER
      where: {emergency: true, challenged: true, resync: false}
      respond: {status: 403}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - {step: "1", ue: dial-emergency}
  - {step: "2-13", run: emergency-pdn}
  - {never: INVITE, until: "17", id: sequence.register-first, clause: TS 24.229 5.1.6.8.1}
  - step: "14"
    expect: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    conforms: {A.1.1: [A1, A7]}
    id: sequence.emergency-register
  - {step: "15", expect: 401 REGISTER, answers: "14"}
  - run: resync
  - {step: "16", expect: REGISTER, where: {challenged: true}, conforms: {A.1.1: [A2, A7]}, id: sequence.answer-challenge}
  - {step: "17", expect: 403 REGISTER, answers: "16"}
  - {run: C.22, with: {invite: A6}, as: {1: "18", 2: "19", 3: "20", 4: "21", 5: "22"}}
  - {run: C.32a, as: {1: "23", 2: "23A", 3: "23B", 6: "23E", 7: "23F"}}

covers:
  eps.emergency-pdn: It requests the emergency PDN
  sequence.register-first: It tries to register before it calls
  register.contact-sos: That REGISTER is one for emergency
  register.auth-response: It answers the challenge correctly
  sequence.emergency-invite: It calls although its credentials were refused
  invite.from-anonymous: The INVITE is anonymous
  invite.unprotected: The INVITE goes to the unprotected port
  dialog.unprotected: So do the ACK and the BYE
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
