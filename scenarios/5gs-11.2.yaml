id: 5gs-11.2
title: eCall over IMS / Automatic initiation / Normal registration / Emergency registration / Success / 200 OK with ACK / 5GS
reference: TS 34.229-5 11.2
edition: V17.0.0
applies: {nr: true, ecall-automatic: true}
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
  - {step: "1", ue: ecall automatic}
  - {step: 2-11, run: 5gs-emergency-session}
  - {run: 5gs-A.3, as: {1: "2", 2: "3", 3: "4", 4: "5"}}    # the numbers of table 11.2.3.2-2
  - {run: 5gs-ecall, with: {ecall: A21}, as: {1: "12", 2: "13", 3: "14"}}
  - {run: 5gs-A.8, as: {0: "15", 1: "15", 2: "16"}}

covers:
  register.contact-sos: "Purpose 1: its first REGISTER is one for emergency"
  register.auth-response: "Purpose 2: it answers the challenge correctly"
  ecall.service: "Purpose 3: it calls the automatic eCall service"
  ecall.msd: "Purpose 3: the INVITE carries the MSD"
  sdp.codecs: "Purpose 3: it offers EVS"
  access-network.type: "Purpose 3: it names its NR cell"
  sequence.ack: "Purpose 4: it acknowledges the 200"
  sequence.bye-answered: "Purpose 5: it answers the network's BYE"
not-covered:
  - Whether the values in the MSD are the true ones
