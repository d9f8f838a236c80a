message: no-sec-agree
title: A request outside any registration
clause: TS 24.229 5.1.6.8.2
rows:
  - {id: sec-agree.no-require, field: list.Require, lacks: sec-agree}
  - {id: sec-agree.no-proxy-require, field: list.Proxy-Require, lacks: sec-agree}
  - {id: sec-agree.no-verify, field: header.Security-Verify, present: false}
