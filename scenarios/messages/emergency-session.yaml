message: emergency-session
title: The request for an emergency PDN or PDU session, apart from its APN or DNN
clause: TS 24.501 6.4.1.2
rows:
  - {include: emergency-connection}
  - {id: 5gs.no-s-nssai, if: {access: nr}, field: s-nssai, present: false, expected: an emergency request names no network slice}
  - {id: 5gs.ssc-mode, if: {ssc-mode: "*"}, field: ssc-mode, is: 1, expected: SSC mode 1}
