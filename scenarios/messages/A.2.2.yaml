message: A.2.2
title: 100 from the UE
clause: RFC 3261 8.2.6, TS 34.229-1 A.2.2
rows:
  - include: response
