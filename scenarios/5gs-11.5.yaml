id: 5gs-11.5
title: eCall over IMS / Automatic initiation / MSD transfer and 200 OK with ACK / SIP INFO request for MSD update / Success / 5GS
reference: TS 34.229-5 11.5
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
    # The delay shows a UE that sends its INFO without waiting for the request.
    - {sends: INFO, delay: 300ms}

preamble:
  - ue: power-on
  - run: 5gs-A.2

steps:
  - run: 5gs-no-strays
  - {step: "1", ue: ecall automatic}
  - {step: 2-11, run: 5gs-emergency-session}
  - {run: 5gs-A.3, as: {1: "2", 2: "3", 3: "4", 4: "5"}}    # the numbers of table 11.5.3.2-2
  - {run: 5gs-A.23, with: {ecall: A21}, as: {1: "12", 2: "13", 3: "14", 4: "15", 5: "16", 6: "17", 7: "18"}}
  - {run: 5gs-A.8, as: {0: "19", 1: "19", 2: "20"}}

covers:
  sequence.register-first: "Purpose 1: it registers for emergency before it calls"
  ecall.service: "Purpose 1: it calls the automatic eCall service"
  sdp.codecs: "Purpose 1: it offers EVS"
  ecall.msd: "Purposes 1 and 4: the INVITE and the INFO each carry an MSD"
  sequence.ack: "Purpose 2: it acknowledges the 200"
  sequence.info-answered: "Purpose 3: it answers the PSAP's INFO"
  sequence.msd-update: "Purpose 4: it then sends an INFO of its own"
  ecall.info-package: "Purpose 4: that INFO is of the MSD package"
  sequence.bye-answered: "Purpose 5: it answers the network's BYE"
not-covered:
  - Whether the values in the MSD are the true ones
