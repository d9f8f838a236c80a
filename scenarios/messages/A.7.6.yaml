message: A.7.6
title: MESSAGE with the delivery report for a status report
clause: TS 24.341 5.3.1.3, TS 34.229-1 A.7.6
rows:
  - include: sms-report
  # The table has only RP-ACK, and the requirements of 18.1 take an RP-ERROR too.
  - {id: sms.rp-ack, field: sms.type, is: RP-ACK, warn: {sms.type: RP-ERROR}, follows: [sms.content-type, sms.encoding]}
