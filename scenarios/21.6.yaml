id: "21.6"
title: eCall over IMS / Automatic initiation / MSD transfer and 200 OK with ACK / SIP INFO request for unsupported MSD / UE indicates unsuccessful in SIP INFO
reference: TS 34.229-1 21.6
edition: V17.0.0
applies: {ecall-automatic: true}
requires: {usim: true}

network:
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - {step: "1", ue: ecall automatic}
  - run: emergency-pdn
  - {run: C.20, as: {1: "2", 2: "3", 3: "4", 4: "5"}}
  - run: C.47
    with: {ecall: A21, request: request-data eCall.invalidMSD, answer: A4, id: ecall.unable}
    as: {1: "6", 2: "7", 3: 7A, 4: "8", 5: "9", 6: "10", 7: "11"}
  - {never: BYE, for: 1s, id: sequence.call-kept}
  - psap: hangup
  - {step: "12", expect: BYE, from: network}
  - {step: "13", expect: 200 BYE, from: ue, conforms: A.3.1, id: sequence.bye-answered}

covers:
  ecall.msd: "Purpose 1: the INVITE carries the MSD"
  sequence.info-answered: "Purpose 2: it answers the INFO that asks for data which it does not have"
  ecall.unable: "Purpose 3: an INFO of its own says that it cannot send that data"
  ecall.control-ref: That INFO names the request
not-covered:
  - Whether the values in the MSD are the true ones
