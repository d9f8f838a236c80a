message: sec-agree
title: The sec-agree set of a protected request
clause: TS 24.229 5.1.2A.1.1, RFC 3329 2.3.1
rows:
  - {id: sec-agree.require, field: list.Require, has: sec-agree}
  - {id: sec-agree.proxy-require, field: list.Proxy-Require, has: sec-agree}
  - id: sec-agree.verify
    field: security-verify
    is: "${registration.security-server}"
    expected: "Security-Verify equals Security-Server: ${registration.security-server}"
    refused: true
