procedure: eps-fallback
title: The network redirects the UE from NR to E-UTRA
description: >-
  The NR cell releases the UE towards E-UTRA. The UE updates its tracking area there and completes that, and its PDU
  sessions become PDNs. SIP messages may go on meanwhile.
clause: TS 24.301 5.5.3.2.2, TS 38.508-1 4.9.7
label: N26
parameters:
  rows: nas
meanings:
  rows: The default message for the TRACKING AREA UPDATE REQUEST
steps:
  - {step: "1", expect: RRC RELEASE, where: {redirect: e-utran}, overlaps: true, id: 5gs.eps-fallback}
  - {step: "2", expect: TRACKING AREA UPDATE REQUEST, conforms: $rows, overlaps: true, id: 5gs.eps-fallback}
  - {step: "3", expect: TRACKING AREA UPDATE ACCEPT, overlaps: true, id: 5gs.eps-fallback}
  - {step: "4", expect: TRACKING AREA UPDATE COMPLETE, conforms: nas, overlaps: true, id: 5gs.eps-fallback}
