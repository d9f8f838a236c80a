id: "21.2"
title: eCall over IMS / Automatic initiation / Normal registration / Emergency registration / Success / 200 OK with ACK
reference: TS 34.229-1 21.2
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
  - {run: ecall, with: {ecall: A21}, as: {1: "6", 2: "7", 3: "8"}}
  - {never: BYE, for: 1s, id: sequence.call-kept}
  - {run: C.33, as: {1: "9", 2: "10", 3: "11"}}

covers:
  sequence.register-first: "Purpose 1: it registers for emergency before it calls"
  ecall.service: "Purpose 1: it calls the automatic eCall service"
  ecall.msd: "Purpose 2: the INVITE carries the MSD"
  ecall.msd-size: The MSD has at most 140 bytes
  ecall.msd-encoding: It is encoded as EN 15722 says
  ecall.recv-info: It can be asked for a new one
  sequence.ack: "Purpose 2: it completes the call after the 200 that acknowledges the MSD"
  sequence.bye-answered: It answers the PSAP's BYE
not-covered:
  - Whether the values in the MSD are the true ones
