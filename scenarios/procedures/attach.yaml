# NAS and SIP arrive on different sockets, so a UE's NAS answer may be read after its next request.
procedure: attach
title: Attach and the PDN for IMS, or the registration on an NR cell
description: >-
  The UE attaches to the packet core and gets its address for IMS. These steps are skipped for a UE that speaks only
  SIP.
clause: TS 24.301 5.5.1
label: EPS
steps:
  - {expect: [ATTACH REQUEST, REGISTRATION REQUEST], conforms: nas, id: eps.attach}
  - {expect: [ATTACH ACCEPT, REGISTRATION ACCEPT], id: eps.attach}
  - {expect: [ATTACH COMPLETE, REGISTRATION COMPLETE], conforms: nas, overlaps: true, id: eps.attach}
