# Unlike in 19.4.2 the UE was never attached, so TS 24.229 L.2.2.6 leaves it free to try a REGISTER.
id: call-in-limited-service
title: An emergency call after the attach was refused
reference: TS 24.229 5.1.6.1, 5.1.6.8.2
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: e-utran, cs-cell: false}    # or the UE would be free to call there
    - {receives: ATTACH REQUEST, where: {attach-type: [1, 2]}, reject: 15}    # no suitable cells
  pcscf:
    - {receives: REGISTER, respond: {status: 403, alternative-service: anonymous-emergencycall}}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - {expect: ATTACH REQUEST, decides: true, id: eps.attach}
  - {expect: ATTACH REJECT, id: eps.attach}

steps:
  - run: no-strays
  - ue: dial-emergency
  - run: emergency-attach
  - optional:
      - {step: "1", expect: REGISTER, conforms: {A.1.1: [A1, A7]}}
      - {step: "2", expect: 403 REGISTER, answers: "1"}
  - {run: C.22, with: {invite: A6}}
  - run: C.32a

covers:
  eps.emergency-pdn: It asks for emergency bearers although it has no service
  eps.emergency-attach: It does so in an emergency attach
  invite.from-anonymous: The INVITE is anonymous
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - Cell selection, and the list of forbidden tracking areas
