# It follows cs-clearing. On UTRAN the UE may have registered beside the call, and on GERAN it cannot.
procedure: cs-registration
title: The MM or GMM registration after a call on GERAN
description: >-
  After a CS call on GERAN has been cleared, the UE updates its location or routing area there. On UTRAN nothing more
  is required.
clause: TS 34.229-1 19.1.3, 21.3
steps:
  - step: "1"
    either:
      - - {expect: RELEASE COMPLETE, where: {cs-access: geran}, id: cs.call-cleared}
        # No case makes a requirement of it, so a run without it is INCONC.
        - expect: [ROUTING AREA UPDATE REQUEST, LOCATION UPDATING REQUEST, GMM ATTACH REQUEST]
          conforms: nas
          warn: true
          id: cs.registration
      - - {expect: RELEASE COMPLETE, where: {cs-access: utran}, id: cs.call-cleared}
