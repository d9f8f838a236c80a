procedure: cs-clearing
title: The network clears a CS call
description: The MSC sends DISCONNECT, and the UE answers with RELEASE.
clause: TS 24.008 5.4.4
steps:
  - {step: "1", cs-msc: hangup}
  - {step: "1", expect: DISCONNECT, id: cs.call-cleared}
  - {step: "1", expect: RELEASE, conforms: nas, id: cs.call-cleared}
