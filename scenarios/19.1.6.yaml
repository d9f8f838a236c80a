id: 19.1.6
title: Emergency call with emergency registration / Success / GIBA against a network with GIBA support only
reference: TS 34.229-1 19.1.6
edition: V17.0.0
applies: {giba: true, sec-agree: true}
requires: {usim: true, giba: true}
shown-by: {giba: sequence.giba-register}

network:
  epc:
    - {sends: [CELL INFORMATION, ATTACH ACCEPT], plmn: visited}
  pcscf:
    - receives: REGISTER
      where: {emergency: true}
      times: 1
      respond: {status: 420, alternative-service: anonymous-emergencycall}
  scscf:
    - {receives: REGISTER, where: [{emergency: true}, {pdn: emergency}], challenge: none}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  # The normal registration has security associations, so this one would be for the emergency one.
  - {never: SUBSCRIBE, where: {protected: false}, id: sequence.no-emergency-subscription, clause: TS 24.229 5.1.6.3}
  - {step: "1", ue: dial-emergency}
  - {step: "2-12", run: emergency-pdn}
  - {never: INVITE, until: "14", id: sequence.register-first, clause: TS 24.229 5.1.6.8.1}
  - step: "13"
    expect: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    conforms: {A.1.1: [A1, A7]}
    id: sequence.emergency-register
  - {step: "14", expect: 420 REGISTER, answers: "13"}
  # The body of the 420 is only for a UE without GIBA.
  - {never: INVITE, until: "16", id: sequence.giba-register, clause: TS 24.229 5.1.1.5.3}
  - run: giba-emergency-call
    with: {id: sequence.giba-register}
    as: {1: "15", 2: "16", 3: "17", 4: "18", 5: "19", 6: "20", 7: 20A}
  - {run: C.32, as: {1: "21", 2: "22", 3: "23", 4: "24"}}
  - {step: "25-26", run: emergency-pdn-release}

covers:
  sequence.giba-register: After the 420 it registers with GIBA, and does not call anonymously
  register.no-authorization: That REGISTER has no Authorization
  register.no-security-client: It offers no security associations
  sequence.emergency-invite: It calls once it is registered
  invite.from: It calls under its emergency identity
  invite.route: The INVITE is routed to the unprotected port alone
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - Whether the packet core gave the UE's address to that subscriber, for a UE without NAS
