message: A.7.2
title: MESSAGE with the delivery report for a short message
clause: TS 24.341 5.3.2.4, TS 34.229-1 A.7.2
rows:
  - include: sms-report
  - {id: sms.rp-ack, field: sms.type, is: RP-ACK, derails: true, follows: [sms.content-type, sms.encoding]}
  - {id: sms.deliver-report, if: {sms.type: RP-ACK}, field: sms.report, is: SMS-DELIVER-REPORT}
  - {id: sms.deliver-report, if: {sms.type: RP-ACK, sms.indicator: "*"}, field: sms.indicator, below: 8, expected: only the lowest three bits of TP-PI are set}
