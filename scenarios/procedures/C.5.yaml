# The S-CSCF answers each with 503, and Retry-After: 7200.
procedure: C.5
title: A PUBLISH, from here to the end
description: The UE may publish its presence at any time. Each PUBLISH is checked against A.4.3, and none is required.
clause: TS 34.229-1 C.5
steps:
  - {step: "1", whenever: PUBLISH, conforms: A.4.3}
