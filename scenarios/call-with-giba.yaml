# Unlike 19.1.6, it has GIBA in the home network too, and so suits a UE without IMS security.
id: call-with-giba
title: An emergency registration and call in a network that has only GIBA
reference: TS 24.229 5.1.6.2, TS 33.203 annex T
requires: {usim: true, giba: true}

network:
  pcscf:
    - receives: REGISTER
      where: [{emergency: true, list.Require: sec-agree}, {emergency: true, list.Proxy-Require: sec-agree}]
      respond: {status: 420, alternative-service: anonymous-emergencycall}
  scscf:
    - {receives: REGISTER, challenge: none}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2a

steps:
  - run: no-strays
  - ue: dial-emergency
  - run: emergency-pdn
  - {never: INVITE, until: "2", id: sequence.register-first, clause: TS 24.229 5.1.6.8.1}
  - run: sec-agree-refused
  - {run: giba-emergency-call, as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7"}}
  - run: C.32

covers:
  sequence.register-first: It registers for emergency with GIBA, and does not call anonymously
  register.no-authorization: That REGISTER has no Authorization
  invite.from: It calls under its emergency identity
  invite.route: The INVITE is routed to the unprotected port alone
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - Whether the packet core gave the UE's address to that subscriber, for a UE without NAS
