procedure: cs-redirect
title: The network answers a request for CS fallback, and the UE waits for that
description: >-
  The network sends the UE to the CS cell by an RRC CONNECTION RELEASE. The UE starts no CS call before that.
clause: TS 24.301 5.6.1.4
steps:
  - {step: "1", never: [CM SERVICE REQUEST, EMERGENCY SETUP, SETUP], until: "1", id: cs.after-redirect}
  - {step: "1", expect: RRC CONNECTION RELEASE, id: cs.fallback}
