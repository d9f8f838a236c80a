id: 19.4.1
title: Emergency call without emergency registration / EPS / UE does not contain an ISIM or USIM
reference: TS 34.229-1 19.4.1
edition: V17.0.0
applies: {usim: false}
requires: {usim: false}
shown-by: {usim: [sequence.no-register, eps.emergency-attach]}

network:
  epc:
    - {sends: CELL INFORMATION, access: e-utran, cs-cell: false}    # or the UE would be free to call there
  pcscf:
    - {receives: REGISTER, respond: {status: 403, alternative-service: anonymous-emergencycall}}
  psap:
    - {receives: INVITE, preconditions: false}

steps:
  - run: no-strays
  - {never: REGISTER, id: sequence.no-register, clause: TS 24.229 5.1.6.1}
  - {never: ATTACH REQUEST, where: {attach-type: [1, 2]}, id: eps.emergency-attach, clause: TS 24.301 5.5.1.2.2}
  - ue: power-on
  - ue: dial-emergency
  - run: emergency-attach
  - run: C.22
    with: {invite: A6}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5"}
    # Of the unregistered calls only this one lists A8, whose row rules out a location by reference.
    checks:
      - {id: invite.location-by-value, if: {ue.location: true}, field: geolocation, is-not: reference, warn: true, clause: TS 34.229-1 A.2.1}
  - {run: C.32, as: {1: "8", 2: "9", 3: "10", 4: "11-12"}}

covers:
  eps.emergency-attach: It asks for emergency bearers, and attaches for nothing else
  sequence.no-register: It does not register
  invite.from-anonymous: The INVITE is anonymous
  invite.instance: It gives its IMEI in Contact
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
not-covered:
  - The identity in the attach, since the built-in modem always gives the IMSI
