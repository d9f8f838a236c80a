id: 5gs-11.1
title: eCall over IMS / Manual initiation / Normal registration / Emergency registration / Success / 200 OK with ACK / 5GS
reference: TS 34.229-5 11.1
edition: V17.0.0
applies: {nr: true, ecall-manual: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: nr}
  5gc:
    - {sends: PDU SESSION MODIFICATION COMMAND, linger: 500ms}    # the voice flow ends after the BYE
  psap:
    - {receives: INVITE, preconditions: false, codecs: [EVS, AMR-WB, AMR]}
    - {sends: 200 INVITE, sdp: {replace: {"b=AS:*": "b=AS:37"}}}

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: 5gs-no-strays
  - {step: "1", ue: ecall manual}
  - {step: 2-11, run: 5gs-emergency-session}
  - {run: 5gs-A.3, as: {1: "12", 2: "13", 3: "14", 4: "15"}}
  - {run: 5gs-ecall, with: {ecall: A20}, as: {1: "16", 2: "17", 3: "18"}}
  - {run: 5gs-A.8, as: {0: "19", 1: "19", 2: "20"}}

covers:
  register.contact-sos: "Purpose 1: its first REGISTER is one for emergency"
  register.auth-response: "Purpose 2: it answers the challenge correctly"
  ecall.service: "Purpose 3: it calls the manual eCall service"
  ecall.msd: "Purpose 3: the INVITE carries the MSD"
  sdp.codecs: "Purpose 3: it offers EVS"
  access-network.type: "Purpose 3: it names its NR cell"
  sequence.ack: "Purpose 4: it acknowledges the 200"
  sequence.bye-answered: "Purpose 5: it answers the network's BYE"
not-covered:
  - Whether the values in the MSD are the true ones
