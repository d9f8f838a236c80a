message: fallback-request
title: EXTENDED SERVICE REQUEST for a call, which is an emergency call unless a condition says otherwise
clause: TS 24.301 9.9.3.27
conditions:
  NORMAL: {means: "The request is for an ordinary call, and not for an emergency call"}
  EITHER: {means: The request may have the service type of an ordinary call or of an emergency call}
rows:
  - {id: cs.fallback-type, unless: [NORMAL, EITHER], field: service-type, is: 2, expected: mobile originating CS fallback emergency call (2)}
  - {id: cs.fallback-type, when: EITHER, field: service-type, is: [0, 2], expected: "mobile originating CS fallback, for a normal call (0) or an emergency call (2)"}
  - {id: cs.normal-call, when: NORMAL, field: service-type, is: 0, expected: mobile originating CS fallback (0)}
  - include: nas
