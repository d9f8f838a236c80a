procedure: 5gs-registration
title: Registration on the NR cell
description: >-
  The UE registers with the 5GC, and completes that. These steps are skipped for a UE that speaks only SIP.
clause: TS 24.501 5.5.1.2
label: 5GS
steps:
  - {expect: REGISTRATION REQUEST, conforms: nas, id: 5gs.registration}
  - {expect: REGISTRATION ACCEPT, id: 5gs.registration}
  - {expect: REGISTRATION COMPLETE, conforms: nas, overlaps: true, id: 5gs.registration}
