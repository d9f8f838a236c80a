id: "21.4"
title: eCall over IMS / Manual initiation / MSD transfer and 200 OK with ACK / SIP INFO request for MSD Update / Success
reference: TS 34.229-1 21.4
edition: V17.0.0
applies: {ecall-manual: true}
requires: {usim: true}

network:
  psap:
    - {receives: INVITE, preconditions: false}
    # The delay shows a UE that sends its INFO without waiting for the request.
    - {sends: INFO, delay: 300ms}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - {step: "1", ue: ecall manual}
  - run: emergency-pdn
  - {run: C.20, as: {1: "2", 2: "3", 3: "4", 4: "5"}}
  - {run: C.47, with: {ecall: A20}, as: {1: "6", 2: "7", 3: "8", 4: "9", 5: "10", 6: "11", 7: "12"}}
  - {never: BYE, for: 1s, id: sequence.call-kept}
  - psap: hangup
  - {step: "13", expect: BYE, from: network}
  - {step: "14", expect: 200 BYE, from: ue, conforms: A.3.1, id: sequence.bye-answered}

covers:
  ecall.service: "Purpose 1: it calls the manual eCall service"
  ecall.msd: "Purposes 1 and 3: the INVITE and the INFO each carry an MSD"
  sequence.info-answered: "Purpose 2: it answers the PSAP's INFO"
  sequence.msd-update: "Purpose 3: it then sends an INFO of its own"
  dialog.request-uri: "Purpose 3: that INFO goes to the PSAP's Contact"
  dialog.to: "Purpose 3: its To is the eCall's service"
  ecall.info-package: It is of the MSD package
not-covered:
  - Whether the values in the MSD are the true ones
