id: 19.4.7
title: Emergency call without emergency registration / GIBA-only network
reference: TS 34.229-1 19.4.7
edition: before V17.0.0
requires: {usim: true, giba: false}

network:
  epc:
    - {sends: [CELL INFORMATION, ATTACH ACCEPT], plmn: visited}
  pcscf:
    - receives: REGISTER
      where: {emergency: true}
      respond: {status: 420, alternative-service: anonymous-emergencycall}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - {step: "1", ue: dial-emergency}
  - {step: "2-12", run: emergency-pdn}
  - {never: INVITE, until: "14", id: sequence.register-first, clause: TS 24.229 5.1.6.8.1}
  - step: "13"
    expect: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    conforms: {A.1.1: [A1, A7]}
    id: sequence.emergency-register
  - {step: "14", expect: 420 REGISTER, answers: "13"}
  - never: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    until: "20"
    id: sequence.no-register
    clause: TS 24.229 5.1.6.2
  - {run: C.22, with: {invite: A6}, as: {1: "15", 2: "16", 3: "17", 4: "18", 5: "18A"}}
  - {run: C.32a, as: {1: "19", 2: "20", 3: "21", 6: "23A", 7: "23B"}}

covers:
  eps.emergency-pdn: It requests the emergency PDN
  register.contact-sos: It tries an emergency registration
  sequence.no-register: It tries neither that again nor GIBA after the 420
  sequence.emergency-invite: It calls without a registration
  invite.from-anonymous: The INVITE is anonymous
  invite.unprotected: The INVITE goes to the unprotected port
  dialog.unprotected: So do the ACK and the BYE
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
