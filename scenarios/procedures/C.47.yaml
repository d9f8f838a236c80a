procedure: C.47
title: eCall, and an update of its MSD
clause: TS 34.229-1 C.47
parameters:
  ecall: A20    # A21 for an automatic one
steps:
  - {step: "1", expect: INVITE, conforms: {A.2.1: [A4, A7, $ecall]}, id: sequence.emergency-invite}
  - run: call-bearer
  - {step: "2", expect: 200 INVITE, answers: "1"}
  - {step: "3", expect: ACK, conforms: {A.2.7: [success]}, id: sequence.ack}
  - psap: request-msd
  - {step: "4", expect: INFO, from: network}
  - {step: "5", expect: 200 INFO, from: ue, conforms: A.3.1, overlaps: true}
  - step: "6"
    expect: INFO
    conforms: {in-dialog: [], sec-agree: [], msd: []}
    checks:
      - {id: ecall.info-package, field: list.Info-Package, is: EmergencyCallData.eCall.MSD, clause: RFC 8147 6}
  - {step: "7", expect: 200 INFO, answers: "6"}
