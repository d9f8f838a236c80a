message: ussd
title: What the INVITE of a USSD session has
clause: TS 24.390 4.5.4.1
rows:
  - {id: ussd.recv-info, field: list.Recv-Info, has: g.3gpp.ussd}
  - {id: invite.accept, field: list.Accept, has: [application/vnd.3gpp.ussd+xml, application/sdp, multipart/mixed]}
  - {id: invite.content-type, field: list.Content-Type, is: multipart/mixed}
  - {id: ussd.no-media, field: sdp.media, present: false, expected: each m= line has the port 0, clause: TS 24.390 4.5.2}
